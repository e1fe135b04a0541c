import { InputError, type SourceLocation } from '@core/diagnostics';
import { LIMITS, plainText } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';
import { includeError } from '@io/netlist/internal';

export type Include = (path: string, from: string) => Promise<SourceFile>;

const OWN_NAME = /(?:\.\/)?tauforge_source(\d+)\.v/g;
/** Comments and strings come first, so that nothing is found inside them. */
const MARK =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|`include\s*(?:"(?<path>[^"\n]+)"|`(?<alias>\w+))|`define[ \t]+(?<macro>\w+)[ \t]+"(?<value>[^"\n]+)"|\bmodule\s+(?<module>\\\S+|[\w$]+)|(?<task>\$readmem[bh]\s*\(\s*)"(?<data>[^"\n]+)"/g;
const SYSTEM_VERILOG = /\.svh?(\.gz)?$/i;
/** A path that stays inside the folder in which Yosys works, and is none of our own there. */
const INSIDE = /^(?!tauforge|share\/|tmp\/)(?:\w[\w.+-]*\/)*\w[\w.+-]*$/;

/** The user's files under names of our own, so that no path of theirs is ever part of a script. */
export class Sources {
  readonly files: Record<string, string> = {};
  /** Why an included file is missing. That matters only if Yosys comes to include it. */
  readonly #failures = new Map<string, InputError>();
  readonly #userNames: string[] = [];
  readonly #included = new Map<string, string>();
  readonly #supplied = new Set<string>();
  readonly #stringMacros = new Map<string, string>();

  constructor(
    private readonly include: Include | undefined,
    private readonly blackBoxes: readonly string[],
  ) {}

  /** Adds a file and those that it includes, and returns its name for Yosys. Lines keep their numbers. */
  async add({ file, text }: SourceFile): Promise<string> {
    const name = this.#newName(file);
    this.#included.set(file, name);
    const plain = plainText(text);
    let [result, copied] = ['', 0];
    for (const mark of plain.matchAll(MARK)) {
      const { path, alias, macro, value, module, task, data } = mark.groups as Partial<Record<string, string>>;
      const wanted = path ?? this.#stringMacros.get(alias ?? '');
      let replacement = mark[0];
      if (macro && value) this.#stringMacros.set(macro, value);
      if (wanted) replacement = `\`include "${await this.#resolve(wanted, file)}"`;
      if (task && data) replacement = `${task}"${await this.#resolve(data, file, true)}"`;
      if (module && this.blackBoxes.includes(module.replace(/^\\/, ''))) replacement = `(* blackbox *) ${mark[0]}`;
      result += plain.slice(copied, mark.index) + replacement;
      copied = mark.index + mark[0].length;
    }
    this.files[name] = `${result}${plain.slice(copied)}\n`;
    return name;
  }

  /** Adds what a program has made of the other files, in which every name of a file is ours already. */
  addTranslation({ file, text }: SourceFile): string {
    const name = this.#newName(file);
    this.files[name] = text;
    return name;
  }

  /**
   * Supplies the file of a `$readmemh` whose name is known only once the design is elaborated, such as a parameter.
   * Returns whether that was missing so far. Throws an `InputError` if it cannot be read.
   */
  async supply(path: string, from: SourceLocation): Promise<boolean> {
    if (path.match(OWN_NAME) || this.#supplied.has(path)) return false;
    this.#supplied.add(path);
    const name = await this.#resolve(path, from.file, true);
    const failure = this.#failures.get(name);
    if (failure) throw includeError(path, failure, from);
    const inside = path.replace(/^(\.\/)+/, '');
    if (INSIDE.test(inside)) this.files[inside] = this.files[name];
    else for (const own in this.files) this.files[own] = this.files[own].replaceAll(`"${path}"`, `"${name}"`);
    return true;
  }

  isSystemVerilog(name: string): boolean {
    return SYSTEM_VERILOG.test(this.translate(name));
  }

  /** A text from Yosys, with the user's names for the files. */
  translate(text: string): string {
    return text.replace(OWN_NAME, (name, index: string) => this.#userNames[Number(index)] ?? name);
  }

  /** Undefined for a place in a file that is not the user's. */
  locate(location: SourceLocation | undefined): SourceLocation | undefined {
    return location?.file.match(OWN_NAME) ? { ...location, file: this.translate(location.file) } : undefined;
  }

  /** The error of the missing file that a message names. It is told at the line that asks for the file. */
  failureIn(message: string): InputError | undefined {
    const [name, failure] = [...this.#failures].find(([own]) => message.includes(own)) ?? [];
    if (name === undefined || !failure) return undefined;
    for (const [own, text] of Object.entries(this.files)) {
      const at = text.indexOf(`"${name}"`);
      const location = at >= 0 && { file: this.translate(own), line: text.slice(0, at).split('\n').length };
      if (location) return includeError(this.translate(name), failure, location);
    }
    return failure;
  }

  #newName(file: string): string {
    return `tauforge_source${this.#userNames.push(file) - 1}.v`;
  }

  async #resolve(path: string, from: string, isData = false): Promise<string> {
    try {
      if (!this.include || this.#userNames.length > LIMITS.includes) {
        const [message, remedy] = ['no other file can be read', 'Put its content in the source itself.'];
        throw new InputError({ code: 'unreadable-file', message, remedy, location: { file: path } });
      }
      const source = await this.include(path, from);
      if (!isData) return this.#included.get(source.file) ?? (await this.add(source));
      const name = this.#newName(source.file);
      this.files[name] = `${plainText(source.text)}\n`;
      return name;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = this.#newName(path);
      this.#failures.set(name, error);
      return name;
    }
  }
}
