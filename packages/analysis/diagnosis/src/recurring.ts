import type { Diagnosis, RecurringSuspects } from '@core/faults';

/** The pins that the best explanations of two or more chips name, those of the most chips first. They point to the design or the process. */
export function findRecurring(diagnoses: readonly Diagnosis[]): RecurringSuspects[] {
  const byPin = new Map<string, { chips: Set<number>; faults: Set<string> }>();
  diagnoses.forEach(({ suspects, defects }, chip) => {
    for (const { pin, fault } of suspects.filter(({ rank }) => rank <= defects)) {
      const known = byPin.get(pin) ?? { chips: new Set(), faults: new Set() };
      byPin.set(pin, { chips: known.chips.add(chip), faults: known.faults.add(fault) });
    }
  });
  const byChips = new Map<string, RecurringSuspects>();
  for (const [pin, known] of byPin) {
    const [chips, fault] = [[...known.chips], [...known.faults].sort().join('/')];
    if (chips.length > 1)
      byChips.set(chips.join(), { chips, suspects: [...(byChips.get(chips.join())?.suspects ?? []), { pin, fault }] });
  }
  return [...byChips.values()].sort((a, b) => b.chips.length - a.chips.length);
}
