// The parts of the C header that are the same for every run.

export const USAGE = `\
 * The tests of a chip, and a player for a microcontroller, in C99 that is also C++. Include this
 * header in one source file, define the three pin functions, and call tauforge_play:
 *
 *   void tauforge_drive(unsigned pin, int level) { ... }   make it an output, at 0 or 1
 *   void tauforge_release(unsigned pin) { ... }            make it an input
 *   int tauforge_read(unsigned pin) { ... }                0 if it is low, anything else if high
 *
 *   uint32_t mismatches = tauforge_play(print, 0);
 *
 * The pins are numbered as in the list below. print(const char *) gets the log in pieces, and may be
 * NULL. The second argument is the most mismatches to print, or 0 for all. "tauforge diagnose" reads
 * the log.
 *
 * The player runs as fast as the pin functions do. If the chip or the wires need more time, define
 * TAUFORGE_WAIT(ns) before the #include. It is called between the steps of each cycle.`;

export const FAST_CYCLES = `\
 *
 * Some of these cycles are meant to run at the chip's rated clock. Played more slowly, they pass on a
 * good chip and fail on many broken ones, but they show no delay fault.`;

export const PROLOGUE = `\
#include <stddef.h>
#include <stdint.h>

#ifndef TAUFORGE_WAIT
#define TAUFORGE_WAIT(ns) ((void)(ns))
#endif

/* An AVR would copy a plain constant to its RAM. Define both macros for any other special memory. */
#if !defined(TAUFORGE_ROM) && defined(__AVR__)
#include <avr/pgmspace.h>
#define TAUFORGE_ROM PROGMEM
#define TAUFORGE_ROM_BYTE(address) pgm_read_byte(address)
#elif !defined(TAUFORGE_ROM)
#define TAUFORGE_ROM
#define TAUFORGE_ROM_BYTE(address) (*(address))
#endif

void tauforge_drive(unsigned pin, int level);
void tauforge_release(unsigned pin);
int tauforge_read(unsigned pin);`;

export const PLAYER = `\
#if TAUFORGE_TABLE_BYTES > PTRDIFF_MAX
#error "The table is larger than an array can be on this processor. Use a 32-bit one, or fewer tests."
#endif

typedef void (*tauforge_printer)(const char *text);

typedef struct {
  const uint8_t *byte;
  unsigned bit;
} tauforge_cursor;

static inline unsigned tauforge_take(tauforge_cursor *cursor, unsigned bits) {
  unsigned number = 0;
  for (unsigned bit = 0; bit < bits; bit++) {
    number |= (((unsigned)TAUFORGE_ROM_BYTE(cursor->byte) >> cursor->bit) & 1u) << bit;
    cursor->bit = (cursor->bit + 1) % 8;
    if (cursor->bit == 0) cursor->byte++;
  }
  return number;
}

static inline void tauforge_print_number(tauforge_printer print, const char *before, uint32_t number) {
  char digits[11];
  char *first = &digits[10];
  *first = 0;
  do *--first = (char)('0' + number % 10);
  while ((number /= 10) > 0);
  print(before);
  print(first);
}

/* Sets the pins that change. All are released before any is driven, and a free input is driven low. */
static inline void tauforge_apply(const char *values, char *held) {
  for (int driving = 0; driving <= 1; driving++) {
    for (unsigned pin = 0; pin < TAUFORGE_PINS; pin++) {
      const char value = values[pin];
      const int drives = value != 'L' && value != 'H' && value != 'Z';
      const char wanted = !drives ? 'Z' : value == '1' ? '1' : '0';
      if (drives != driving || held[pin] == wanted) continue;
      held[pin] = wanted;
      if (drives) tauforge_drive(pin, wanted == '1');
      else tauforge_release(pin);
    }
  }
}

static inline void tauforge_clock(const char *values, int level) {
  for (unsigned pin = 0; pin < TAUFORGE_PINS; pin++)
    if (values[pin] == 'P') tauforge_drive(pin, level);
}

/* Plays every cycle, and returns the number of mismatches. */
static inline uint32_t tauforge_play(tauforge_printer print, uint32_t most_printed) {
  tauforge_cursor cursor = {tauforge_table, 0};
  char values[TAUFORGE_PINS];
  char held[TAUFORGE_PINS] = {0};
  unsigned layout = 0, waveform = 0, left = 0;
  uint32_t mismatches = 0;
  if (print) print(TAUFORGE_HEADLINE "\\n");
  for (uint32_t cycle = 0; cycle != TAUFORGE_CYCLES; cycle++, left--) {
    if (left == 0) {
      layout = tauforge_take(&cursor, TAUFORGE_LAYOUT_BITS);
      waveform = tauforge_take(&cursor, TAUFORGE_WAVEFORM_BITS);
      left = tauforge_take(&cursor, TAUFORGE_COUNT_BITS) + 1;
    }
    for (unsigned pin = 0; pin < TAUFORGE_PINS; pin++) {
      const tauforge_alphabet *alphabet = &tauforge_alphabets[tauforge_layouts[layout][pin]];
      values[pin] = alphabet->values[tauforge_take(&cursor, alphabet->bits)];
    }
    tauforge_apply(values, held);
    TAUFORGE_WAIT(tauforge_waits[waveform][0]);
    for (unsigned pin = 0; pin < TAUFORGE_PINS; pin++) {
      const int high = values[pin] == 'H';
      if ((!high && values[pin] != 'L') || (tauforge_read(pin) != 0) == high) continue;
      mismatches++;
      if (!print || (most_printed > 0 && mismatches > most_printed)) continue;
      tauforge_print_number(print, "tester cycle ", cycle);
      print(": ");
      print(tauforge_pin_names[pin]);
      print(high ? " expected 1, actual 0\\n" : " expected 0, actual 1\\n");
    }
    TAUFORGE_WAIT(tauforge_waits[waveform][1]);
    tauforge_clock(values, 1);
    TAUFORGE_WAIT(tauforge_waits[waveform][2]);
    tauforge_clock(values, 0);
    TAUFORGE_WAIT(tauforge_waits[waveform][3]);
  }
  if (print) {
    if (mismatches > 0) tauforge_print_number(print, "FAIL: ", mismatches);
    tauforge_print_number(print, mismatches > 0 ? " mismatches in " : "PASS: ", TAUFORGE_CYCLES);
    print(" tester cycles\\n");
  }
  return mismatches;
}`;
