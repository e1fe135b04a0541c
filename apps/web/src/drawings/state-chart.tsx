import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { StateStep, StateWalk } from '../inspect/state-walk.js';
import { useAnswer } from '../ui/use-answer.js';
import { Waiting } from '../ui/waiting.js';
import { shorten } from '../ui/words.js';
import { Arrow, Canvas } from './canvas.js';
import { layOut, pathThrough, textWidth, type Layout } from './layout.js';

type State = Omit<StateWalk['diagram']['states'][number], 'next'>;
type Transition = Pick<StateStep, 'from' | 'to' | 'cause'>;

interface Graph {
  readonly states: readonly State[];
  readonly transitions: readonly Transition[];
}

const [MOST_STATES, MOST_TRANSITIONS, MOST_NEIGHBOURS] = [32, 110, 12];
const HEIGHT = 42;

/** The machine's own transitions, and the others that the tests take. */
function graphOf({ diagram, steps }: StateWalk): Graph {
  const states = new Map<string, State>(diagram.states.map((state) => [state.code, state]));
  const own = diagram.states.flatMap(({ code, next }) =>
    next.map((to): Transition => ({ from: code, to: diagram.states[to].code, cause: 'own' })),
  );
  const added = new Map(
    steps.filter(({ cause }) => cause === 'added').map((step) => [`${step.from} ${step.to}`, step]),
  );
  for (const code of steps.flatMap(({ from, to }) => [from, to]))
    if (!code.includes('X') && !states.has(code)) states.set(code, { code, isValid: false });
  return { states: [...states.values()], transitions: [...own, ...added.values()] };
}

/** The part of a large graph around one step. */
function around({ states, transitions }: Graph, step: StateStep): Graph {
  const codes = new Set([step.from, step.to]);
  for (const code of codes)
    for (const { from, to } of transitions)
      if ((from === code || to === code) && codes.size < MOST_NEIGHBOURS) codes.add(from).add(to);
  const inside = transitions.filter(({ from, to }) => codes.has(from) && codes.has(to));
  const isNear = ({ from, to }: Transition): boolean => from === step.from || to === step.from;
  return {
    states: states.filter(({ code }) => codes.has(code)),
    transitions: inside.length > MOST_TRANSITIONS / 2 ? inside.filter(isNear) : inside,
  };
}

const nameOf = ({ name, isValid }: State): string => shorten(name ?? (isValid ? '' : 'invalid'), 18);
const widthOf = (state: State): number => Math.max(textWidth(nameOf(state)), textWidth(state.code), 30) + 28;

async function place(graph: Graph): Promise<Graph & { layout: Layout }> {
  const children = graph.states.map((state) => ({ id: state.code, width: widthOf(state), height: HEIGHT }));
  const edges = graph.transitions.map(({ from, to }, index) => ({ id: `t${index}`, sources: [from], targets: [to] }));
  const layout = await layOut(children, edges, {
    'elk.spacing.nodeNode': '30',
    'elk.spacing.nodeSelfLoop': '16',
    'elk.layered.spacing.nodeNodeBetweenLayers': '30',
    'elk.layered.spacing.edgeNodeBetweenLayers': '14',
    'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
  });
  return { ...graph, layout };
}

export function StateChart({ walk, step }: { readonly walk: StateWalk; readonly step: StateStep }): VNode {
  const whole = useMemo(() => graphOf(walk), [walk]);
  const isLarge = whole.states.length > MOST_STATES || whole.transitions.length > MOST_TRANSITIONS;
  const { value, error } = useAnswer(() => place(isLarge ? around(whole, step) : whole), [whole, isLarge && step]);
  if (!value) return <Waiting error={error}>Drawing…</Waiting>;
  const { states, transitions, layout } = value;
  const box = (state: State, index: number): VNode => {
    const [{ x, y }, width, name] = [layout.nodes[index], widthOf(state), nameOf(state)];
    const marks = [
      state.isValid ? 'valid' : 'invalid',
      state.isTested && 'tested',
      state.code === step.from && 'current',
    ];
    return (
      <g class={['state', ...marks.filter(Boolean)].join(' ')} transform={`translate(${x} ${y})`}>
        <title>{[state.name, state.code].join(' ').trim()}</title>
        <rect width={width} height={HEIGHT} rx={12} />
        {state.code === walk.diagram.states[0].code && (
          <rect class="inner" x={3} y={3} width={width - 6} height={HEIGHT - 6} rx={9} />
        )}
        <text x={width / 2} y={18} text-anchor="middle">
          {name}
        </text>
        <text class={name && 'soft'} x={width / 2} y={name ? 32 : 25} text-anchor="middle">
          {state.code}
        </text>
      </g>
    );
  };
  return (
    <>
      <Canvas layout={layout} label="State diagram" focus={states.findIndex(({ code }) => code === step.from)}>
        {transitions.map(({ from, to, cause }, index) => (
          <g class={`edge ${cause} ${from === step.from && to === step.to && cause === step.cause ? 'current' : ''}`}>
            <path d={pathThrough(layout.edges[index], 10)} />
            <Arrow points={layout.edges[index]} />
          </g>
        ))}
        {states.map(box)}
      </Canvas>
      {isLarge && <p class="note">Of the {whole.states.length} states, those around this step are drawn.</p>}
    </>
  );
}
