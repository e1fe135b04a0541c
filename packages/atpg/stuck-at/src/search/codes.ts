// The small numbers that the search stores. The bundler inlines constants only from a file without imports, so they are here.

// The state of a literal.
export const OPEN = 0;
export const HOLDS = 1;
export const FAILS = 2;

// Level 0 holds the circuit's constants. Decisions start above these two.
export const CUBE_LEVEL = 1;
export const TARGET_LEVEL = 2;

// A reason is four times a failing literal of a short clause, or four times a watched clause, plus one of these.
export const ASSUMED = 0;
export const BINARY = 1;
export const TERNARY = 2;
export const WATCHED = 3;

/** The third logic value, after 0 and 1. */
export const X = 2;

// A gate's kind is its controlling value, or one of these.
export const PARITY = 2;
export const SOURCE = 3;

// How the faulty circuit can differ from the fault-free one on a line, however the open values are chosen.
export const SAME = 0;
/** At most by one of them being unknown, which no tester can use. */
export const BLURRED = 1;
export const LIVE = 2;

export const NONE = -1;

// A watched clause is a header, then its literals. The first two are watched, each in a list linked through the header.
export const SIZE = 0;
export const NEXT = 1;
export const LOCAL = 3;
export const HEADER = 4;
export const END = -1;

// The two circuits.
export const GOOD = 1;
export const FAULTY = 2;

/** A walk over more pins than this counts as work. A shorter one is lost among the other costs of a search. */
export const LONG_WALK = 1000;
