import { logic, type Cell, type Library } from '@core/design';
import { quote, type Diagnostic } from '@core/diagnostics';
import { replacedModel, resolveCell } from '../cells/missing.js';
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
import { parametersOf, withSettings } from './settings.js';
import type { Sources } from './sources.js';
import { addNetPulls, assign } from './strengths.js';
import { bitNames, isStub, type Instantiation, type Module } from './syntax.js';
import { NoExactModel } from './trace.js';
import { flawOf, Udp } from './udp.js';
import { bitsOf, targetsOf } from './values.js';

/** What the name of an instance's type stands for. */
type Model = { cell: Cell } | { body: Body } | { box: Box };

/** Turns modules into bodies, each once however often it is used. */
export class Elaborator {
  readonly warnings: Diagnostic[] = [];
  /** By module, or else by the name and the parameters of a library's cell. */
  readonly #models = new Map<Module | string, Model>();
  readonly #measure = hierarchyGauge((module: Module) => this.outline(module));
  #uses: Map<string, { pins: Set<string>; byPosition: boolean }> | undefined;

  constructor(
    readonly sources: Sources,
    readonly modules: ReadonlyMap<string, Module>,
    readonly library?: Library,
    readonly blackBoxes: readonly string[] = [],
  ) {}

  outline(module: Module): Outline<Module> {
    return outlineOf(module, this.sources, (instance) => {
      const inner = withSettings(instance, this.modules, this.sources);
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
      else
        addBox(
          terminals,
          element || type,
          model.box,
          model.box.allowed ? parametersOf(instance, this.sources) : undefined,
        );
    });
  }

  #isBox(module: Module): boolean {
    return isStub(module) || this.blackBoxes.includes(module.name);
  }

  #modelOf(instance: Instantiation): Model {
    const { type, settings } = instance;
    const module = withSettings(instance, this.modules, this.sources);
    const key = module ?? (settings ? `${type} ${JSON.stringify(settings)}` : type);
    let model = this.#models.get(key);
    if (model) return model;
    model = module ? this.#defined(module) : this.#fromLibrary(instance);
    this.#models.set(key, model);
    return model;
  }

  /** All instances of an unknown cell share one box, whatever their parameters, so that they agree on its ports. */
  #box(name: string, leftOut: Box['leftOut']): Model {
    const key = `${name} box ${leftOut?.reason ?? ''}`;
    const model = this.#models.get(key) ?? {
      box: { name, origin: 'library', allowed: this.blackBoxes.includes(name), leftOut },
    };
    this.#models.set(key, model);
    return model;
  }

  #fromLibrary(instance: Instantiation): Model {
    const { at, type: name, settings } = instance;
    const allowed = this.blackBoxes.includes(name);
    const { pins, byPosition } = this.#useOf(name);
    // A cell that no parameter can change needs no value for one, which is then a delay.
    const isFixed = settings?.some(({ value }) => value === undefined) && this.library?.find(name);
    const parameters = isFixed ? undefined : parametersOf(instance, this.sources);
    const use = { name, pins: [...pins], byPosition, parameters };
    const { cell, leftOut } = this.library ? resolveCell(this.library, use) : {};
    if (!cell) return this.#box(name, allowed ? undefined : leftOut);
    if (leftOut && !allowed)
      this.warnings.push({ severity: 'warning', ...replacedModel(name, leftOut), location: this.sources.locate(at) });
    if (!allowed) return { cell };
    const { storage, scan, slices, inert, ...rest } = cell;
    const outputs = [...new Set(cell.outputs.map((output) => output.name))].map((pin) => ({
      name: pin,
      value: logic.unknown,
      ...(cell.inputs.includes(pin) && { enable: logic.unknown }),
    }));
    return { cell: { ...rest, origin: 'library', outputs } };
  }

  #useOf(type: string): { pins: Iterable<string>; byPosition: boolean } {
    if (!this.#uses) {
      this.#uses = new Map();
      for (const { instances } of this.library ? this.modules.values() : []) {
        for (const { type, pins, values } of instances) {
          let use = this.#uses.get(type);
          if (!use) this.#uses.set(type, (use = { pins: new Set(), byPosition: false }));
          for (const pin of pins ?? []) use.pins.add(pin);
          use.byPosition ||= !pins && values.length > 0;
        }
      }
    }
    return this.#uses.get(type) ?? { pins: [], byPosition: false };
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
    if (module.table && !module.problem) return { cell: new Udp(module, module.table).cell() };
    const body = this.body(module);
    const cell = deriveCell(body, 'module');
    if (cell instanceof NoExactModel || cell.slices) return { body };
    // Some tables mean something only together with what is around them.
    const isWhole = module.isCell || isRegister(body, cell) || body.instances.some((inner) => flawOf(inner.cell));
    return isWhole ? { cell } : { body };
  }
}
