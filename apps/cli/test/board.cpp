// The pin functions of an exported player, on a Verilator model of the module `board`.
#include <cstdio>

#include "Vboard.h"
#include "tests.h"

static Vboard *board;

static SData withBit(SData word, unsigned bit, bool isSet) {
  return static_cast<SData>(isSet ? word | 1u << bit : word & ~(1u << bit));
}

void tauforge_drive(unsigned pin, int level) {
  board->driven = withBit(board->driven, pin, true);
  board->levels = withBit(board->levels, pin, level);
  board->eval();
}

void tauforge_release(unsigned pin) {
  board->driven = withBit(board->driven, pin, false);
  board->eval();
}

int tauforge_read(unsigned pin) { return static_cast<int>(board->sensed & (1u << pin)); }

int main(int count, char **words) {
  Verilated::commandArgs(count, words);
  Vboard model;
  board = &model;
  return tauforge_play([](const char *text) { std::fputs(text, stdout); }, 0) > 0;
}
