// The page of one run.
import { pageData } from '../common/dom.js';
import { followAddress, mountControls } from './controls.js';
import { mountDiagram } from './diagram.js';
import { mountEventPanel } from './event_panel.js';
import { showFinding, showHeading } from './finding_panel.js';
import { mountNodePanels } from './node_panel.js';
import { mountOverview } from './overview.js';
import { mountPointer } from './pointer.js';
import { Run } from './run.js';
import { Session } from './session.js';
import { Tree } from './tree.js';
import { TreePanel } from './tree_panel.js';

/** @param {import('./data.js').RunData} data */
function showRun(data) {
  const run = new Run(data);
  const session = new Session(run);
  const tree = data.tree && new Tree(run, data.tree);
  showHeading(run);
  showFinding(session);
  if (tree) new TreePanel(session, tree);
  mountDiagram(session);
  mountPointer(session);
  mountOverview(session);
  mountEventPanel(session);
  mountNodePanels(session, tree);
  mountControls(session);
  const lastOutput = run.outputs.lastIndexOf(1);
  session.goTo(data.finding?.tipping ?? (lastOutput >= 0 ? lastOutput : run.length - 1));
  followAddress(session);
  session.changed();
}

showRun(pageData());
