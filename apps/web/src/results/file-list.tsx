import type { VNode } from 'preact';
import type { Files } from '../inspect/archive.js';
import { download } from '../ui/download.js';
import { formatSize } from '../ui/words.js';

const CONTENTS = new Map([
  ['report.json', 'The results, for scripts'],
  ['report.html', 'The summary, as a page of its own'],
  ['patterns.txt', 'The tests'],
  ['patterns.stil', 'The tests, for a tester'],
  ['patterns.test', 'The tests, for Atalanta and HOPE'],
  ['faults.tsv', 'Every fault and its verdict'],
  ['faults.flt', 'The faults, for Atalanta and HOPE'],
  ['design.bench', 'The tested circuit in primitive gates'],
  ['design.v', 'The circuit in Verilog'],
  ['cells.v', 'Models of its library cells'],
  ['testbench.v', 'The tests, for a Verilog simulator'],
  ['states.json', 'The state diagram'],
  ['datapath.json', 'The modules of the datapath'],
  ['exceptions.sdc', 'Timing exceptions'],
  ['false-paths.tsv', 'The false paths, for test generation'],
]);

export function FileList({ files }: { readonly files: Files }): VNode {
  const row = ([name, content]: [string, Blob]): VNode => (
    <tr>
      <td class="name">
        <button type="button" class="link" onClick={() => download(name, content)}>
          {name}
        </button>
      </td>
      <td>{CONTENTS.get(name)}</td>
      <td class="number">{formatSize(content.size)}</td>
    </tr>
  );
  return (
    <section>
      <table>
        <thead>
          <tr>
            <th>File</th>
            <th>Content</th>
            <th class="number">Size</th>
          </tr>
        </thead>
        <tbody>{[...files].sort(([a], [b]) => a.localeCompare(b)).map(row)}</tbody>
      </table>
    </section>
  );
}
