export { tableBlock, type ReportSection, type SectionBlock, type SummaryRow, type TableColumn } from './section.js';
export { counted, describeEfficiency, formatArea, formatPercent, grouped, shortList, shortSequence } from './words.js';
