// A stored report may have no sections. This folder words its methods' figures as the release that wrote it did, and so
// stays as it is when a method changes its own wording.
import { formatPercent, grouped, type SummaryRow } from '@core/sections';
import type { Report, StoredSection } from '../report.js';
import { nonScanRows, spcRows, testPointRows, thruRows } from './circuit-rows.js';
import { controllerRows, stateObservableRows } from './controller-rows.js';
import type { Format1Details } from './details.js';
import { sequenceRows, steeringRows } from './machine-rows.js';

function bridgeRows({ bridges = {} }: Format1Details): SummaryRow[] {
  const kinds = Object.entries(bridges).map(
    ([kind, { total, detected }]) => `${formatPercent(detected / total)} of ${grouped(total)} ${kind.toUpperCase()}`,
  );
  return kinds.length > 0 ? [['Bridges', kinds.join(', ')]] : [];
}

export function sectionsOfFormat1(report: Report): StoredSection[] {
  const { details } = report;
  const summary = [
    ...bridgeRows(details),
    ...controllerRows(report),
    ...nonScanRows(report),
    ...testPointRows(details.testPoints),
    ...spcRows(details.spc),
    ...thruRows(details.thru),
    ...steeringRows(details.steering),
    ...stateObservableRows(report),
  ];
  return [
    {
      title: 'Synchronizing sequence',
      leads: true,
      summary: details.synchronize ? sequenceRows(details.synchronize) : [],
    },
    { title: 'Method', summary },
  ];
}
