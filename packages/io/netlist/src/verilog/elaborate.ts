import { logic, type Cell, type Library } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import { hierarchyGauge, type Outline } from '../hierarchy.js';
import type { Box } from './black-boxes.js';
import { Body } from './body.js';
import { Terminals } from './connections.js';
import { deriveCell, isRegister } from './derive.js';
import { addBox, addCell, addChild } from './instances.js';
import { outlineOf } from './outline.js';
import { declareNets, portsOf } from './ports.js';
import { addPrimitive, storeCharges } from './primitives.js';
import { addProcess } from './registers.js';
import type { Sources } from './sources.js';
import { addNetPulls, assign } from './strengths.js';
import { bitNames, isStub, type Instantiation, type Module } from './syntax.js';
import { udpCell } from './udp.js';
import { bitsOf, targetsOf } from './values.js';

/** What the name of an instance's type stands for. */
type Model = { cell: Cell } | { body: Body } | { box: Box };

/** Turns modules into bodies, each once however often it is used. */
export class Elaborator {
  readonly warnings: Diagnostic[] = [];
  readonly #models = new Map<string, Model>();
  readonly #measure = hierarchyGauge((module: Module) => this.outline(module));
  #pins: Map<string, Set<string>> | undefined;

  constructor(
    readonly sources: Sources,
    readonly modules: ReadonlyMap<string, Module>,
    readonly library?: Library,
    readonly blackBoxes: readonly string[] = [],
  ) {}

  outline(module: Module): Outline<Module> {
    return outlineOf(module, this.sources, (type) => {
      const inner = this.modules.get(type);
      return inner && !inner.problem && !inner.table && !this.#isBox(inner) ? inner : undefined;
    });
  }

  body(module: Module): Body {
    if (module.problem) throw module.problem;
    this.#measure(module);
    const body = new Body(module, this.sources);
    declareNets(body);
    for (const process of module.processes) addProcess(body, process);
    const stored = new Set(body.instances.map(({ outputs }) => outputs[0]));
    for (const target of module.initialized) {
      if (targetsOf(body, target).every((net) => stored.has(net))) continue;
      throw this.sources.notStructural(target.at, 'a reg that has only an initial value');
    }
    const names = new Set<string>();
    for (const instance of module.instances) this.#instantiate(body, instance, names);
    for (const { target, value, drive } of module.assignments) {
      const nets = targetsOf(body, target);
      body.at = target.at;
      bitsOf(body, value, nets.length).forEach((bit, index) => {
        body.stem = body.nets[nets[index]];
        assign(body, nets[index], bit, drive);
      });
    }
    addNetPulls(body);
    storeCharges(body);
    return body;
  }

  #instantiate(body: Body, instance: Instantiation, taken: Set<string>): void {
    const { at, type, name = '', array } = instance;
    const { size } = taken;
    if (name && taken.add(name).size === size) {
      throw this.sources.error(at, 'duplicate-name', `there are two instances named ${quote(name)}`, 'Rename one.');
    }
    const model = instance.primitive ? undefined : this.#modelOf(instance);
    const terminals = new Terminals(body, instance, this.warnings);
    const elements = bitNames(name, array);
    body.at = at;
    body.stem = name || type;
    elements.forEach((element, index) => {
      terminals.element = elements.length - 1 - index;
      if (!model) addPrimitive(body, instance, element, terminals);
      else if ('cell' in model) addCell(terminals, element, model.cell);
      else if ('body' in model) addChild(terminals, element || type, model.body);
      else addBox(terminals, element || type, model.box);
    });
  }

  #isBox(module: Module): boolean {
    return isStub(module) || this.blackBoxes.includes(module.name);
  }

  #modelOf({ type }: Instantiation): Model {
    let model = this.#models.get(type);
    if (model) return model;
    const module = this.modules.get(type);
    model = module ? this.#defined(module) : this.#fromLibrary(type);
    this.#models.set(type, model);
    return model;
  }

  #fromLibrary(name: string): Model {
    const allowed = this.blackBoxes.includes(name);
    const cell = this.library?.find(name, this.#connectedPins(name));
    if (!cell) return { box: { name, origin: 'library', allowed } };
    if (!allowed) return { cell };
    const { storage, scan, slices, inert, ...rest } = cell;
    const outputs = [...new Set(cell.outputs.map((output) => output.name))].map((pin) => ({
      name: pin,
      value: logic.unknown,
      ...(cell.inputs.includes(pin) && { enable: logic.unknown }),
    }));
    return { cell: { ...rest, origin: 'library', outputs } };
  }

  #connectedPins(type: string): string[] {
    if (!this.#pins) {
      this.#pins = new Map();
      for (const { instances } of this.modules.values()) {
        for (const instance of instances) {
          let pins = this.#pins.get(instance.type);
          if (!pins) this.#pins.set(instance.type, (pins = new Set()));
          for (const pin of instance.pins ?? []) pins.add(pin);
        }
      }
    }
    return [...(this.#pins.get(type) ?? [])];
  }

  #defined(module: Module): Model {
    const { name } = module;
    if (this.#isBox(module)) {
      const origin = isStub(module) && !(module.isBlackBox && module.isCell) ? 'module' : 'library';
      const order = module.ports.map((port) => port.name);
      if (module.portsUnknown && module.problem) throw module.problem;
      if (module.ports.some(({ value }) => value)) return { box: { name, origin, allowed: true } };
      const ports = new Map(portsOf(module, this.sources).map((port) => [port.name, port]));
      return { box: { name, origin, allowed: true, ports, order } };
    }
    if (module.table && !module.problem) {
      const cell = udpCell(module, module.table);
      if (cell) return { cell };
      const message = `the table of ${quote(name)} is not that of a gate, a latch or a flip-flop`;
      throw this.sources.error(
        module.at,
        'unknown-cell',
        message,
        `Treat it as unknown logic with --black-box ${name}.`,
      );
    }
    const body = this.body(module);
    const cell = deriveCell(body, 'module');
    return cell && !cell.slices && (module.isCell || isRegister(body, cell)) ? { cell } : { body };
  }
}
