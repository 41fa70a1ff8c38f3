// The theme's colours and fonts, for canvases.

export function readPalette() {
  const style = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const read = (name) => style.getPropertyValue(`--${name}`).trim();
  return {
    paper: read('paper'),
    ink: read('ink'),
    faint: read('faint'),
    rule: read('rule'),
    accent: read('accent'),
    good: read('good'),
    bad: read('bad'),
    doubt: read('doubt'),
    cause: read('cause'),
    sleep: read('sleep'),
    sideA: read('side-a'),
    sideB: read('side-b'),
    kinds: read('kinds').split(/,\s*/),
    font: `11px ${read('sans')}`,
  };
}
