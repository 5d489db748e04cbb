"""Exports a translation model to ONNX with 8-bit weights, laid out as the default models are.

Usage: export-model.py <name on Hugging Face, or folder> <new folder>
"""

import shutil
import sys
import tempfile
from functools import partial
from pathlib import Path

from onnxruntime.quantization import QuantType, quantize_dynamic
from optimum.exporters.onnx import main_export, model_configs

# Since Python 3.14 a partial in a class is bound like a method, which Optimum does not expect.
for config in vars(model_configs).values():
    normalized = getattr(config, "NORMALIZED_CONFIG_CLASS", None)
    if isinstance(normalized, partial):
        config.NORMALIZED_CONFIG_CLASS = staticmethod(normalized)

name, folder = sys.argv[1], Path(sys.argv[2])
folder.parent.mkdir(parents=True, exist_ok=True)

# The folder appears in one step, so that an interrupted export is not taken for a model.
with tempfile.TemporaryDirectory(dir=folder.parent) as work:
    exported, result = Path(work, "exported"), Path(work, "result")
    main_export(name, exported, task="text2text-generation-with-past", do_validation=False)
    (result / "onnx").mkdir(parents=True)
    for settings in exported.glob("*.json"):
        shutil.copy(settings, result)
    for part in ["encoder_model", "decoder_model_merged"]:
        quantize_dynamic(
            exported / f"{part}.onnx",
            result / "onnx" / f"{part}_quantized.onnx",
            weight_type=QuantType.QInt8,
            per_channel=True,
            reduce_range=True,
            extra_options={"EnableSubgraph": True},
        )
    result.rename(folder)
