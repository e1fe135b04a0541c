/** The layers, lowest first. An entry is a scope, or a package that does not lie in its scope's layer. */
const LAYERS = [
  { name: 'core', members: ['@core'] },
  { name: 'io', members: ['@io'] },
  { name: 'sim', members: ['@sim'] },
  { name: 'analysis', members: ['@analysis'] },
  { name: 'atpg', members: ['@atpg'] },
  { name: 'model', members: ['@dft/model'] },
  { name: 'methods', members: ['@dft', '@analysis/false-path', '@analysis/diagnosis'] },
  { name: 'flow', members: ['@flow'] },
  { name: 'apps', members: ['@apps'] },
  { name: 'tooling', members: ['@tooling'] },
];

/**
 * @param {string} name A package's name.
 * @returns {{ name: string, rank: number } | undefined}
 */
export function layerOf(name) {
  for (const member of [name, name.split('/')[0]]) {
    const rank = LAYERS.findIndex((layer) => layer.members.includes(member));
    if (rank >= 0) return { name: LAYERS[rank].name, rank };
  }
  return undefined;
}

/**
 * A chain of dependencies that leads from one package to another, both included.
 * @param {string} from
 * @param {string} to
 * @param {(name: string) => readonly string[]} dependenciesOf
 * @returns {string[] | undefined}
 */
export function findChain(from, to, dependenciesOf) {
  const chains = new Map([[from, [from]]]);
  for (const [name, chain] of chains) {
    if (name === to) return chain;
    for (const next of dependenciesOf(name)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}
