import type { Project } from "../project/project.js";
import type { Terminal } from "./terminal.js";

export interface Invocation {
  project: Project;
  terminal: Terminal;
  /** The arguments that were typed. */
  inputs: string[];
  configPath: string;
}
