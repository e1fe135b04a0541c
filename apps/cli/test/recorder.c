/* The pin functions of an exported player, with no chip. Each wait prints its length and what is on the pins. Every pin
 * reads as the first argument, and the second limits the log. */
#include <stdio.h>
#include <stdlib.h>

static void record(unsigned long nanoseconds);
#define TAUFORGE_WAIT(ns) record(ns)
#include "tests.h"

static char pins[TAUFORGE_PINS + 1];
static int answer;

void tauforge_drive(unsigned pin, int level) { pins[pin] = level ? '1' : '0'; }
void tauforge_release(unsigned pin) { pins[pin] = 'Z'; }
int tauforge_read(unsigned pin) { return pins[pin] == 'Z' ? answer : !answer; }

static void record(unsigned long nanoseconds) { fprintf(stderr, "%s %lu\n", pins, nanoseconds); }
static void print(const char *text) { fputs(text, stdout); }

int main(int count, char **words) {
  if (count != 3) return 2;
  answer = atoi(words[1]);
  return tauforge_play(print, (uint32_t)atoi(words[2])) > 0;
}
