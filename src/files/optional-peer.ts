import { InputError, messageOf } from "../core/input-error.js";

interface Peer {
  name: string;
  /** The feature that needs it, as the subject of a sentence. */
  neededBy: string;
  /** The command that installs it. */
  install: string;
}

/** Loads a package that is not installed with this one, or tells how to get it. */
export async function importPeer<Module>(
  load: () => Promise<Module>,
  { name, neededBy, install }: Peer,
): Promise<Module> {
  try {
    return await load();
  } catch (error) {
    const isMissing = messageOf(error).includes(`Cannot find package '${name}'`);
    const cause = isMissing ? "is not installed" : `does not load (${messageOf(error)})`;
    throw new InputError(`${neededBy} needs ${name}, which ${cause}. Run: ${install}`);
  }
}
