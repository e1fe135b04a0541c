import { decodeText } from '@core/diagnostics';
import type { StateDiagram } from '@core/fsm';
import type { Netlist } from '@core/netlist';
import type { TestSet } from '@core/patterns';
import type { DatapathDiagram } from '@core/rtl';
import { filesOfRun, summarize, type Report } from '@flow/report';
import { readBench } from '@io/netlist';
import { readPatterns } from '@io/patterns';
import { notARun, unzipRun, zipFiles, type Files } from './archive.js';
import { explainFault, type Explanation } from './explain-fault.js';
import { FaultRows, type FaultFilter, type FaultRow } from './fault-rows.js';
import { walkStates, type StateWalk } from './state-walk.js';
import { Waves, type Span, type WaveWindow } from './waves.js';

export interface RunOverview {
  readonly files: Files;
  readonly report: Report;
  /** What the command prints. */
  readonly summary: string;
}

/** Everything that the page shows comes from the run folder, so a saved run looks like a new one. */
export class OpenRun {
  #files: Files;
  #faults: Promise<FaultRows> | undefined;
  #tests: Promise<TestSet> | undefined;
  #netlist: Promise<Netlist> | undefined;
  #waves: Waves | undefined;

  /** The files of a run folder, or one zip of them. */
  constructor(files: Files) {
    this.#files = files;
  }

  async overview(): Promise<RunOverview> {
    if (this.#files.size === 1 && !this.#files.has('report.json'))
      this.#files = await unzipRun([...this.#files.values()][0]);
    const text = await this.text('report.json');
    if (!filesOfRun(text)) throw notARun('the report.json is not one of Tauforge');
    const report = JSON.parse(text) as Report;
    if ((report.format as number) !== 1) throw notARun('the run is from a later version of Tauforge');
    return { files: this.#files, report, summary: summarize(report) };
  }

  async text(name: string): Promise<string> {
    const blob = this.#files.get(name);
    if (!blob) throw notARun(`there is no ${name}`);
    return decodeText(new Uint8Array(await blob.arrayBuffer()), name);
  }

  zip(folder: string): Promise<Blob> {
    return zipFiles(this.#files, folder);
  }

  async facets(): Promise<Record<'status' | 'fault' | 'part', [string, number][]>> {
    const rows = await this.#faultRows();
    return { status: rows.facet('status'), fault: rows.facet('fault'), part: rows.facet('part') };
  }

  async faults(
    filter: FaultFilter,
    { start, count }: Span,
  ): Promise<{ total: number; start: number; rows: FaultRow[] }> {
    const found = (await this.#faultRows()).find(filter);
    return { total: found.length, start, rows: found.slice(start, start + count) };
  }

  async explain(row: FaultRow, cycle?: number): Promise<Explanation | undefined> {
    return explainFault(await this.#readNetlist(), await this.#readTests(), row, cycle);
  }

  async waves(search: string, rows: Span, columns: Span): Promise<WaveWindow> {
    return (this.#waves ??= new Waves(await this.#readTests())).window(search, rows, columns);
  }

  async startOfTest(test: number): Promise<number> {
    return (this.#waves ??= new Waves(await this.#readTests())).startOf(test);
  }

  async states(): Promise<StateWalk> {
    const diagram = JSON.parse(await this.text('states.json')) as StateDiagram;
    return walkStates(await this.#readNetlist(), await this.#readTests(), diagram);
  }

  async datapath(): Promise<DatapathDiagram> {
    return JSON.parse(await this.text('datapath.json')) as DatapathDiagram;
  }

  #faultRows(): Promise<FaultRows> {
    return (this.#faults ??= this.text('faults.tsv').then((text) => new FaultRows(text)));
  }

  #readTests(): Promise<TestSet> {
    return (this.#tests ??= this.text('patterns.txt').then((text) => readPatterns(text, 'patterns.txt')));
  }

  #readNetlist(): Promise<Netlist> {
    return (this.#netlist ??= this.text('design.bench').then((text) => readBench(text, 'design.bench').netlist));
  }
}
