// A check of RTL paths by brute force over every reachable state of the gates. It shares no logic with the analysis.

const code = (expression, pin) => {
  const { op, inputs } = expression;
  if (op === 'pin') return pin(expression.name);
  if (op === 'constant') return String(-expression.value);
  const parts = inputs.map((input) => code(input, pin));
  return op === 'not' ? `(~${parts[0]})` : `(${parts.join({ and: '&', or: '|', xor: '^' }[op])})`;
};

/** Where a change on some pins passes every operator on some way to the output, with the other operands letting it. */
const passes = (expression, pin, changed) => {
  const { op, inputs } = expression;
  if (!inputs) return op === 'pin' ? changed(expression.name) : undefined;
  const ways = inputs.flatMap((input, index) => {
    const way = passes(input, pin, changed);
    const sides = op === 'and' || op === 'or' ? inputs.filter((_, other) => other !== index) : [];
    return way ? [[way, ...sides.map((side) => (op === 'or' ? '~' : '') + code(side, pin))].join('&')] : [];
  });
  return ways.length > 0 ? `(${ways.join('|')})` : undefined;
};

const compile = (lines, ...names) => new Function(...names, lines.join('\n'));

export class Oracle {
  constructor(rtl) {
    const { instances, ports, nets } = rtl.design;
    this.rtl = rtl;
    this.flipFlops = instances.filter(({ cell }) => cell.storage);
    this.inputs = ports.flatMap((port) => (port.direction === 'input' && port.name !== 'clk' ? port.nets : []));
    this.outputs = ports.flatMap((port) => (port.direction === 'output' ? port.nets : []));
    this.reset = this.inputs.indexOf(nets.indexOf('rst'));
    this.vectors = Math.max(32, 2 ** this.inputs.length);
    this.states = 2 ** this.flipFlops.length;
    this.values = new Int32Array(nets.length);

    const drivers = new Map(instances.flatMap((each) => (each.cell.storage ? [] : [[each.outputs[0], each]])));
    const order = new Set();
    const visit = (gate) => {
      if (!gate || order.has(gate)) return;
      for (const net of gate.inputs) visit(drivers.get(net));
      order.add(gate);
    };
    drivers.forEach(visit);
    this.order = [...order];
    const lines = this.order.map(
      (gate) => `v[${gate.outputs[0]}]=${code(gate.cell.outputs[0].value, this.pinsOf(gate))};`,
    );
    this.evaluate = compile(lines, 'v');
    this.tabulate();
    this.explore();
    this.findClasses();
  }

  pinsOf({ cell, inputs }) {
    return (name) => `v[${inputs[cell.inputs.indexOf(name)]}]`;
  }

  /** One state, under 32 successive input vectors. */
  simulate(state, first) {
    const LANES = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
    this.inputs.forEach((net, bit) => (this.values[net] = LANES[bit] ?? -((first >> bit) & 1)));
    this.flipFlops.forEach(({ outputs }, bit) => (this.values[outputs[0]] = -((state >> bit) & 1)));
    this.evaluate(this.values);
  }

  tabulate() {
    const { states, vectors, values } = this;
    const data = this.flipFlops.map(({ cell, inputs }) => inputs[cell.inputs.indexOf('D')]);
    [this.next, this.shown] = [data, this.outputs].map(() => new Int32Array(states * vectors));
    const store = (table, nets, row) => {
      for (let bit = 0; bit < nets.length; bit++)
        for (let word = values[nets[bit]]; word !== 0; word &= word - 1)
          table[row + 31 - Math.clz32(word & -word)] |= 1 << bit;
    };
    for (let row = 0; row < states * vectors; row += 32) {
      this.simulate(Math.floor(row / vectors), row % vectors);
      store(this.next, data, row);
      store(this.shown, this.outputs, row);
    }
  }

  /** The states after a reset from anywhere, those that follow, and the bits that may have changed on the way into each. */
  explore() {
    const { states, vectors, next } = this;
    this.changed = new Int32Array(states);
    const seen = new Uint8Array(states);
    this.reached = [];
    const enter = (state, row) => {
      this.changed[next[row]] |= state ^ next[row];
      if (!seen[next[row]]) this.reached.push(next[row]);
      seen[next[row]] = 1;
    };
    for (let row = 0; row < next.length; row++) if ((row >> this.reset) & 1) enter(Math.floor(row / vectors), row);
    for (const state of this.reached)
      for (let vector = 0; vector < vectors; vector++) enter(state, state * vectors + vector);
  }

  /** Two states are in one class if no input sequence tells them apart. */
  findClasses() {
    const { states, vectors, next, shown } = this;
    let classes = new Int32Array(states);
    for (let count = 0, before = -1; count > before;) {
      const ids = new Map();
      const old = classes;
      classes = old.map((own, state) => {
        let [a, b] = [own, 1];
        for (let row = state * vectors; row < (state + 1) * vectors; row++) {
          a = Math.imul(a ^ (a >>> 13) ^ old[next[row]], 0x9e3779b1) + shown[row];
          b = Math.imul(b ^ (b >>> 11) ^ shown[row], 0x85ebca6b) + old[next[row]];
        }
        const key = (a >>> 0) * 2 ** 21 + (b >>> 11);
        return ids.get(key) ?? ids.set(key, ids.size).size - 1;
      });
      [before, count] = [count, ids.size];
    }
    this.classes = classes;
  }

  bitOf(net) {
    return this.flipFlops.findIndex(({ outputs }) => outputs[0] === net);
  }

  /** A function of the values and the launching bits, that calls `arrive` with each flip-flop reached and the lanes. */
  follow({ start, steps, end }) {
    const { modules, design } = this.rtl;
    const lines = [];
    const launchOf = (net) => (this.bitOf(net) < 0 ? '-1' : `(-((launched>>${this.bitOf(net)})&1))`);
    let words = new Map(modules[start.module].outputs[start.port].nets.map((net) => [net, launchOf(net)]));
    for (const { module, input = end.port, output } of [...steps, end]) {
      const { kind, inputs, outputs, instances } = modules[module];
      lines.push(`if((${[0, ...words.values()].join('|')})===0)return;`);
      if (kind === 'output') {
        lines.push(`arrive(-1,${[0, ...inputs[0].nets.flatMap((net) => words.get(net) ?? [])].join('|')});`);
        break;
      }
      const entries = new Set(inputs[input].pins.flat().map(([instance, pin]) => `${instance} ${pin}`));
      const own = new Map(instances.map((index) => [design.instances[index], index]));
      const inner = new Map();
      for (const gate of [...this.order, ...this.flipFlops].filter((each) => own.has(each))) {
        const { cell } = gate;
        const changed = (name) => {
          const pin = cell.inputs.indexOf(name);
          return (entries.has(`${own.get(gate)} ${pin}`) ? words : inner).get(gate.inputs[pin]);
        };
        const word = passes(cell.storage?.next ?? cell.outputs[0].value, this.pinsOf(gate), changed);
        if (!word) continue;
        if (cell.storage) lines.push(`arrive(${this.flipFlops.indexOf(gate)},${word});`);
        else inner.set(gate.outputs[0], `w${lines.push(`const w${lines.length + 1}=${word};`)}`);
      }
      words = new Map([...inner].filter(([net]) => outputs[output]?.nets.includes(net)));
    }
    return compile(lines, 'v', 'launched', 'arrive');
  }

  /** Calls each check with every reachable state's values, until it returns true. Tells which of them did. */
  search(checks) {
    const open = new Set(checks);
    for (const state of this.reached)
      for (let first = 0; first < this.vectors && open.size > 0; first += 32) {
        this.simulate(state, first);
        for (const check of open) if (check(state, state * this.vectors + first)) open.delete(check);
      }
    return checks.map((check) => !open.has(check));
  }

  /** For each path and edge, whether the edge can run along it into an end whose wrong value would ever show. */
  areTrue(cases) {
    const { next, classes, changed, values } = this;
    return this.search(
      cases.map(({ path, edge }) => {
        const run = this.follow(path);
        let [shows, row] = [false, 0];
        const arrive = (bit, word) => {
          for (; word !== 0 && !shows; word &= word - 1) {
            const right = next[row + 31 - Math.clz32(word & -word)];
            shows = bit < 0 || classes[right] !== classes[right ^ (1 << bit)];
          }
        };
        return (state, first) => {
          row = first;
          run(values, changed[state] & { rise: state, fall: ~state, both: -1 }[edge], arrive);
          return shows;
        };
      }),
    );
  }

  /** For each path, whether its end can capture through it fewer than so many cycles after its start changed. */
  areEarly(cases) {
    const recent = new Map();
    const statesWithin = ({ module, port }, cycles) => {
      const mask = this.rtl.modules[module].outputs[port].nets.reduce(
        (all, net) => all | (this.bitOf(net) < 0 ? -1 : 1 << this.bitOf(net)),
        0,
      );
      if (recent.has(`${mask} ${cycles}`)) return recent.get(`${mask} ${cycles}`);
      const states = new Set(this.reached.filter((state) => cycles === Infinity || this.changed[state] & mask));
      for (let age = 2; age < cycles && cycles < Infinity; age++)
        for (const state of [...states])
          for (const after of this.next.subarray(state * this.vectors, (state + 1) * this.vectors)) states.add(after);
      return recent.set(`${mask} ${cycles}`, states).get(`${mask} ${cycles}`);
    };
    return this.search(
      cases.map(({ path, cycles }) => {
        const [run, states] = [this.follow(path), statesWithin(path.start, cycles)];
        let arrives = false;
        const arrive = (_, word) => (arrives ||= word !== 0);
        return (state) => {
          if (states.has(state)) run(this.values, -1, arrive);
          return arrives;
        };
      }),
    );
  }
}
