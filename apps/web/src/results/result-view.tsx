import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { commandLine } from '../command/request.js';
import type { Run } from '../run/run.js';
import { CommandLine } from '../ui/command-line.js';
import { download } from '../ui/download.js';
import { Tabs } from '../ui/tabs.js';
import { FalsePaths } from './false-paths.js';
import { Faults } from './faults.js';
import { FileList } from './file-list.js';
import { States } from './states.js';
import { Summary } from './summary.js';
import { Waveforms } from './waveforms.js';

interface Props {
  readonly run: Run;
  /** Opens the run of a method in a comparison. */
  readonly onMethod: (name: string) => void;
}

function ZipButton({ run: { report, inspector } }: Pick<Props, 'run'>): VNode {
  const [state, setState] = useState<'Download zip' | 'Packing…' | 'Too large for a zip'>('Download zip');
  const folder = `${report.design.name}-${report.command}`.replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const save = async (): Promise<void> => {
    setState('Packing…');
    download(`${folder}.zip`, await inspector.zip(folder));
    setState('Download zip');
  };
  return (
    <button
      type="button"
      disabled={state !== 'Download zip'}
      onClick={() => void save().catch(() => setState('Too large for a zip'))}
    >
      {state}
    </button>
  );
}

export function ResultView({ run, onMethod }: Props): VNode {
  const { report, files, request, failures = [] } = run;
  const [tab, setTab] = useState('Summary');
  const [focus, setFocus] = useState<{ test: number; cycle: number }>();
  const showCycle = (test: number, cycle: number): void => {
    setFocus({ test, cycle });
    setTab('Tests');
  };
  const hasTests = files.has('patterns.txt') && !!report.tests?.count;
  const panels = {
    Summary: <Summary run={run} onMethod={onMethod} />,
    Faults: files.has('faults.tsv') && <Faults run={run} onShowCycle={showCycle} />,
    Tests: hasTests && <Waveforms run={run} focus={focus} />,
    States: hasTests && files.has('states.json') && <States run={run} />,
    Datapath: files.has('datapath.json') && <FalsePaths run={run} />,
    Files: <FileList files={files} />,
  };
  return (
    <>
      <header class="title">
        <div>
          <h1>{report.design.name}</h1>
          {request ? (
            <CommandLine label="Command of this run" text={commandLine(request)} />
          ) : (
            <p>A saved run of {report.command}</p>
          )}
        </div>
        <ZipButton run={run} />
      </header>
      {failures.map((failure) => (
        <p class="alert undetected" role="alert">
          Check failed: {failure}.
        </p>
      ))}
      <Tabs panels={panels} current={tab} onChange={setTab} />
    </>
  );
}
