import { InputError, type SourceLocation } from '@core/diagnostics';
import { LIMITS, plainText } from '@core/diagnostics/internal';
import type { SourceFile } from '@io/netlist';

export type Include = (path: string, from: string) => Promise<SourceFile>;

const OWN_NAME = /(?:\.\/)?tauforge_source(\d+)\.v/g;
/** Comments and strings come first, so that nothing is found inside them. */
const MARK =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|`include\s*(?:"(?<path>[^"\n]+)"|`(?<alias>\w+))|`define[ \t]+(?<macro>\w+)[ \t]+"(?<value>[^"\n]+)"|\bmodule\s+(?<module>\\\S+|[\w$]+)/g;

/** The user's files under names of our own, so that no path of theirs is ever part of a script. */
export class Sources {
  readonly files: Record<string, string> = {};
  /** Why an included file is missing. That matters only if Yosys comes to include it. */
  readonly #failures = new Map<string, InputError>();
  readonly #userNames: string[] = [];
  readonly #included = new Map<string, string>();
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
      const { path, alias, macro, value, module } = mark.groups as Partial<Record<string, string>>;
      const wanted = path ?? this.#stringMacros.get(alias ?? '');
      let replacement = mark[0];
      if (macro && value) this.#stringMacros.set(macro, value);
      if (wanted) replacement = `\`include "${await this.#resolve(wanted, file)}"`;
      if (module && this.blackBoxes.includes(module.replace(/^\\/, ''))) replacement = `(* blackbox *) ${mark[0]}`;
      result += plain.slice(copied, mark.index) + replacement;
      copied = mark.index + mark[0].length;
    }
    this.files[name] = `${result}${plain.slice(copied)}\n`;
    return name;
  }

  /** A text from Yosys, with the user's names for the files. */
  translate(text: string): string {
    return text.replace(OWN_NAME, (name, index: string) => this.#userNames[Number(index)] ?? name);
  }

  /** Undefined for a place in a file that is not the user's. */
  locate(location: SourceLocation | undefined): SourceLocation | undefined {
    return location?.file.match(OWN_NAME) ? { ...location, file: this.translate(location.file) } : undefined;
  }

  /** The error of the missing included file that a message names. */
  failureIn(message: string): InputError | undefined {
    return [...this.#failures].find(([name]) => message.includes(name))?.[1];
  }

  #newName(file: string): string {
    return `tauforge_source${this.#userNames.push(file) - 1}.v`;
  }

  async #resolve(path: string, from: string): Promise<string> {
    try {
      if (!this.include || this.#userNames.length > LIMITS.includes) {
        const [message, remedy] = [`cannot read the included file`, 'Put its text in place of the `include.'];
        throw new InputError({ code: 'unreadable-file', message, remedy, location: { file: path } });
      }
      const source = await this.include(path, from);
      return this.#included.get(source.file) ?? (await this.add(source));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const name = this.#newName(path);
      this.#failures.set(name, error);
      return name;
    }
  }
}
