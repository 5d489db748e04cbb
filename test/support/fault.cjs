// Preloaded into txdom. FAULT="kill 3" ends the process in the middle of its third step on disk,
// and FAULT="full 3" fails that step as a full disk does. A run that has fewer steps says so.
const fs = process.getBuiltinModule("fs");

const [kind, step] = process.env.FAULT.split(" ");
let steps = 0;
for (const name of ["writeFileSync", "renameSync", "copyFileSync"]) {
  const real = fs[name];
  fs[name] = (target, content, ...rest) => {
    if (++steps !== Number(step)) return real(target, content, ...rest);
    if (name === "writeFileSync") real(target, content.slice(0, content.length / 2), ...rest);
    if (kind === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { syscall: name });
  };
}
process.on("exit", () => steps < Number(step) && fs.writeSync(2, "past the last step\n"));
process.getBuiltinModule("module").syncBuiltinESMExports();
