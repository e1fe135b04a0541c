import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { CommandPanel } from './command/command-panel.js';
import { commandLine, requestOf, type Settings } from './command/request.js';
import { DesignPanel } from './design/design-panel.js';
import { Editor, type Editing } from './design/editor.js';
import { loadExample, type Example } from './design/examples.js';
import { namesOf, sourceOf, withSources, type Source } from './design/sources.js';
import { MainView } from './main-view.js';
import { Runner } from './run/runner.js';
import { useRuns } from './run/use-runs.js';
import { CommandLine } from './ui/command-line.js';
import { FileButton } from './ui/file-button.js';
import { ThemeButton } from './ui/theme-button.js';
import { useAnswer } from './ui/use-answer.js';
import { useDrop } from './ui/use-drop.js';
import { Waiting } from './ui/waiting.js';

export function App(): VNode {
  const [runner] = useState(() => new Runner());
  const runs = useRuns(runner);
  const [table] = useState(() => runner.commands());
  const { value: commands = [], error } = useAnswer(() => table, []);
  const [sources, setSources] = useState<readonly Source[]>([]);
  const [isExample, setExample] = useState(false);
  const [settings, setSettings] = useState<Settings>({ command: 'atpg', values: {} });
  const [editing, setEditing] = useState<Editing>();
  const command = commands.find(({ name }) => name === settings.command);
  const request = command && namesOf(sources, 'design').length > 0 && requestOf(command, settings.values, sources);

  const fail = (title: string) => (cause: unknown) => runs.show({ kind: 'failed', title, error: cause as Error });
  const add = (added: readonly Source[]): void => {
    // The user's own design takes the place of a whole example.
    const startsAnew = isExample && added.some(({ role }) => role === 'design');
    setSources((old) => withSources(startsAnew ? [] : old, added));
    setExample(false);
  };
  const addProject = async (files: readonly File[]): Promise<void> => {
    const project = await (await import('./design/project.js')).openProject(files);
    if (project.kind === 'run') return runs.open(project.files);
    setSources(project.sources);
    setExample(false);
    setSettings(({ command: kept }) => ({ command: kept, values: { include: project.includeFolders.join('\n') } }));
  };
  const failToRead = fail('This is no file that can be read');
  const addFiles = (files: readonly File[]): void => {
    if (files.some(({ name }) => /\.zip$|\//i.test(name))) return void addProject(files).catch(failToRead);
    if (files.some(({ name }) => name === 'report.json')) return runs.open(files);
    Promise.all(files.map((file) => sourceOf(file.name, file))).then(add, failToRead);
  };
  const runExample = async (example: Example): Promise<void> => {
    const [loaded, known] = await Promise.all([loadExample(example), table]);
    const own = isExample ? [] : sources.filter(({ name }) => !example.files.includes(name));
    setSources([...own.map((source): Source => ({ ...source, role: 'other' })), ...loaded]);
    setExample(own.length === 0);
    setSettings(example);
    for (const each of known) if (each.name === example.command) runs.start(requestOf(each, example.values, loaded));
  };
  const edit = (name?: string, line?: number): void =>
    setEditing({ source: sources.find((source) => source.name === name), line });
  const save = (saved: Source): void => {
    if (!editing?.source) return add([saved]);
    const others = sources.filter((source) => source === editing.source || source.name !== saved.name);
    setSources(others.map((source) => (source === editing.source ? saved : source)));
    setExample(false);
  };
  const isDragging = useDrop(addFiles, failToRead);

  return (
    <div class={isDragging ? 'app dragging' : 'app'}>
      <header class="top">
        <img src="icon.svg" alt="" width="26" height="26" />
        <b>Tauforge</b>
        <span>Runs in your browser. Nothing is uploaded.</span>
        <button type="button" onClick={() => runs.show({ kind: 'welcome' })}>
          Examples
        </button>
        <FileButton label="Open a run" onFiles={runs.open} />
        <ThemeButton />
      </header>
      <form
        class="setup"
        aria-label="Set up a run"
        onSubmit={(event) => {
          event.preventDefault();
          if (request) runs.start(request);
        }}
      >
        <div class="fields">
          <DesignPanel sources={sources} onChange={setSources} onAdd={addFiles} onEdit={edit} />
          {command ? (
            <CommandPanel
              {...{ commands, command }}
              values={settings.values}
              files={namesOf(sources, 'other')}
              onChange={setSettings}
            />
          ) : (
            <Waiting error={error}>Loading the commands…</Waiting>
          )}
        </div>
        <div class="launch">
          {request ? (
            <CommandLine label="Command line" text={commandLine(request)} />
          ) : (
            <small>Add a design to begin.</small>
          )}
          <button class="primary" disabled={!request}>
            Run
          </button>
        </div>
      </form>
      <MainView
        {...{ runs, commands }}
        onEdit={edit}
        onExample={(example) => void runExample(example).catch(fail('The example cannot be loaded'))}
      />
      {editing && <Editor {...editing} onSave={save} onClose={() => setEditing(undefined)} />}
    </div>
  );
}
