/** The ARIA pattern for tabs: one stop for Tab, and arrows, Home and End within. */
export class Tabs {
  private readonly tabs: HTMLElement[];

  constructor(list: HTMLElement, onChoice: (panel: string) => void) {
    this.tabs = [...list.querySelectorAll<HTMLElement>('[role=tab]')];
    const count = this.tabs.length;
    this.tabs.forEach((tab, index) => {
      tab.addEventListener('click', () => onChoice(panelOf(tab).id));
      tab.addEventListener('keydown', (event) => {
        const targets: Record<string, number> = { ArrowLeft: index + count - 1, ArrowRight: index + 1, Home: 0, End: count - 1 };
        if (!(event.key in targets) || event.altKey || event.metaKey) return;
        event.preventDefault();
        const target = this.tabs[targets[event.key] % count];
        target.focus();
        target.click();
      });
    });
  }

  show(panel: string): void {
    for (const tab of this.tabs) {
      const isChosen = panelOf(tab).id === panel;
      tab.setAttribute('aria-selected', String(isChosen));
      tab.tabIndex = isChosen ? 0 : -1;
      panelOf(tab).hidden = !isChosen;
    }
  }
}

function panelOf(tab: HTMLElement): HTMLElement {
  return document.getElementById(tab.getAttribute('aria-controls')!)!;
}
