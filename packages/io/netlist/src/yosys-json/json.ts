export const REMEDY = "Give a netlist as Yosys's write_json writes it.";

/** Yosys writes each byte of a character beyond ASCII as a negative number in an escape that JSON lacks. */
export function withWholeCharacters(json: string): string {
  return json.replace(/\\\\|(?:\\uFFFFFF[\dA-F]{2})+/g, (run) => {
    const bytes = Uint8Array.from(run.split('\\uFFFFFF').slice(1), (byte) => parseInt(byte, 16));
    return bytes.length > 0 ? new TextDecoder().decode(bytes) : run;
  });
}
