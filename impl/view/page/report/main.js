// The page of a campaign.
import { byId, fill, pageData } from '../common/dom.js';
import { counted, sum } from '../common/numbers.js';
import { protocolSection } from './section.js';
import { summaryTable } from './tables.js';

/** @param {import('./data.js').Result[]} results */
function showReport(results) {
  const verdicts = [...new Set(results.map((result) => result.verdict))].map((verdict) =>
    `${verdict}: ${results.filter((result) => result.verdict === verdict).length}`);
  document.title = `Touchstone report – ${verdicts.join(', ')}`;
  byId('report-extent').textContent =
    `${counted(sum(results.map((result) => result.runs)), 'run')} of ${counted(results.length, 'protocol')}.`;
  fill(byId('report-summary'), summaryTable(results));
  fill(byId('report-sections'), ...results.map((result) => protocolSection(result, results.length === 1)));
}

showReport(pageData().results);
