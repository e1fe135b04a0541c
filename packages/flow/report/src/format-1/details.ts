// The figures of methods that format 1 of report.json has promised. Each method documents its own, and may add to them.
// A new method adds nothing here.
import type { ThruArc } from '@analysis/structure';
import type { Coverage } from '@core/faults';

export interface ControllerDetails {
  readonly states: {
    readonly bits: number;
    readonly valid: number;
    readonly validTest: number;
    readonly invalidTest: number;
  };
  readonly logic: {
    readonly total: number;
    readonly detected: number;
    readonly untestable: number;
    readonly missed: readonly string[];
  };
  readonly area: { readonly unit: 'library' | 'nand2'; readonly controller: number; readonly added: number };
  readonly depth: number;
  readonly generator?: {
    readonly loadedBits: number;
    readonly width: number;
    readonly values: number;
    readonly area: number;
    readonly depth: number;
  };
  readonly cris?: {
    readonly technique: 1 | 2 | 3;
    readonly controls: number;
    readonly gates: number;
    readonly observationOutputs: number;
  };
  readonly istg?: {
    readonly validTests: number;
    readonly invalidTests: number;
    readonly redundant: { readonly inLogic: readonly string[]; readonly underStateGraph: readonly string[] };
    readonly generator?: {
      readonly strategy: 1 | 2;
      readonly rows: number;
      readonly selectBits: number;
      readonly area: number;
      readonly depth: number;
    };
  };
}

interface DirectLoadDetails {
  readonly directLoad: {
    readonly loaded: readonly { readonly flipFlop: string; readonly input: string }[];
    readonly observed: number;
    readonly combinationalTests: number;
  };
}

interface HoldDetails {
  readonly hold: {
    readonly external: readonly string[];
    readonly minimal: boolean;
    readonly internal: number;
    readonly depth: number;
  };
}

type ByModel = Readonly<Record<'stuckAt' | 'bridging' | 'transition' | 'pathDelay', number>>;

interface SequenceQuality {
  readonly oneState: number;
  readonly twoState: number;
  readonly cycles: number;
  readonly sensitization: number;
  readonly detected: ByModel;
}

export interface StateObservableDetails {
  readonly stuckAtTests: number;
  readonly fsodTests: number;
  readonly complete: boolean;
  readonly enoughCycles: number;
  readonly quality?: { readonly faults: ByModel; readonly sequence: SequenceQuality; readonly plain: SequenceQuality };
}

export interface SteeringFigures {
  readonly logic?: Omit<ControllerDetails['logic'], 'missed'>;
  readonly form: 'plain' | 'observable' | 'distributive' | 'lfsr' | 'one-hot';
  readonly reusedColumns: readonly string[];
  readonly addedColumns: number;
  readonly addedTransitions?: number;
  readonly taps?: readonly number[];
  readonly validStates: number;
  readonly justification: number;
  readonly differentiation: number;
  readonly codes: readonly { readonly state: string; readonly code: string }[];
}

export interface SynchronizeDetails {
  readonly stateBits: number;
  readonly scanBits: number;
  readonly codes: readonly { readonly state: string; readonly code: string }[];
  readonly steps: readonly { readonly kind: 'normal' | 'scan'; readonly bits: string }[];
  readonly endState: string;
  readonly toResetState?: readonly string[];
  readonly overlappedLength: number;
  readonly heuristicLength?: number;
  readonly lowerBound: number;
  readonly chosen: { readonly unspecified: number; readonly invalid: number };
  readonly hasReset: boolean;
  readonly powerUp: {
    readonly inputs: readonly string[];
    readonly vectors: readonly string[];
    readonly threeValued: boolean;
  };
}

export interface TestPointDetails {
  readonly selection: 'simulation' | 'conflict+' | 'conflict' | 'scoap' | 'random';
  readonly points: readonly {
    readonly net: string;
    readonly kind: '0-control' | '1-control' | 'observation';
    readonly driver?: string;
  }[];
  readonly logic: { readonly total: number; readonly detected: number };
  readonly curve: readonly { readonly points: number; readonly coverage: number }[];
}

type Shares = Readonly<Record<'datapath' | 'access', number>>;

export interface SpcDetails {
  readonly area: Shares;
  readonly pins: Shares;
  readonly controls: number;
  readonly statuses: number;
  readonly elements: readonly {
    readonly kind: 'multiplexer' | 'hold' | 'mask' | 'bypass' | 'output';
    readonly at: string;
    readonly from?: string;
    readonly pin?: string;
  }[];
  readonly plans: readonly {
    readonly path: string;
    readonly control: readonly string[];
    readonly conditions: readonly number[];
    readonly cycles?: number;
    readonly steady: boolean;
  }[];
}

export interface ThruFigures {
  readonly activating: readonly string[];
  readonly feedback: readonly string[];
  readonly arcs: readonly Required<ThruArc>[];
  readonly holds: readonly string[];
  readonly resets: readonly string[];
  readonly pins: readonly string[];
  readonly minimal: boolean;
  readonly unreached: readonly string[];
  readonly models: readonly Readonly<Record<'cycles' | 'modelGates' | 'patterns' | 'detected', number>>[];
  readonly logic: Coverage;
  readonly scanArea?: number;
}

export interface Format1Details extends Partial<ControllerDetails>, Partial<DirectLoadDetails>, Partial<HoldDetails> {
  readonly stateObservable?: StateObservableDetails;
  readonly steering?: SteeringFigures;
  readonly synchronize?: SynchronizeDetails;
  readonly testPoints?: TestPointDetails;
  readonly spc?: SpcDetails;
  readonly thru?: ThruFigures;
  readonly bridges?: Readonly<Record<string, { readonly total: number; readonly detected: number }>>;
}
