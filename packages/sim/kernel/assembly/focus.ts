// Marks the logic that matters to some targets. Late in test generation, that is a small part of a large design.
import {
  at,
  faninStart,
  focused,
  kindOf,
  kinds,
  NEEDED,
  nodeCount,
  pinValue,
  REACHED,
  required,
  requiredStart,
  sites,
  siteStart,
  VALUE,
  values,
} from './layout';
import { nodeOfLine } from './logic';

let focusedCount = 0;
let highestFocused = -1;

@inline
function mark(node: i32, marks: u8): void {
  store<u8>(kinds + <usize>node, kindOf(node) | marks);
}

/** The node that a pin reads, or a negative number for a stimulus. */
@inline
function driverOf(pin: i32): i32 {
  return (<i32>(pinValue(pin) - values)) >> ctz(<i32>VALUE);
}

function markTarget(target: i32): void {
  store<u8>(focused + <usize>target, 1);
  highestFocused = max(highestFocused, target);
  for (let i = at(siteStart, target); i < at(siteStart, target + 1); i++) mark(nodeOfLine(at(sites, i) >> 1), REACHED);
  for (let i = at(requiredStart, target); i < at(requiredStart, target + 1); i++) mark(at(required, i) >> 1, NEEDED);
}

/** Makes sure that the marks serve the `count` targets in a list. They are made anew once a third fewer would do. */
export function focus(list: usize, count: i32): void {
  let serves = 3 * count > 2 * focusedCount;
  for (let i = 0; i < count && serves; i++) serves = load<bool>(focused + <usize>at(list, i));
  if (serves) return;
  focusedCount = count;
  memory.fill(focused, 0, <usize>(highestFocused + 1));
  for (let node = 0; node < nodeCount; node++) store<u8>(kinds + <usize>node, kindOf(node) & ~(REACHED | NEEDED));
  for (let i = 0; i < count; i++) markTarget(at(list, i));
  for (let node = 0; node < nodeCount; node++) {
    for (let pin = at(faninStart, node); pin < at(faninStart, node + 1); pin++)
      if (driverOf(pin) >= 0) mark(node, kindOf(driverOf(pin)) & REACHED);
  }
  for (let node = nodeCount - 1; node >= 0; node--) {
    if (!(kindOf(node) & (REACHED | NEEDED))) continue;
    mark(node, NEEDED);
    for (let pin = at(faninStart, node); pin < at(faninStart, node + 1); pin++)
      if (driverOf(pin) >= 0) mark(driverOf(pin), NEEDED);
  }
}
