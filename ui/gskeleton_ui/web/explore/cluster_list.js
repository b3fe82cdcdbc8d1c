// The list of all clusters, which is also the legend. Its rows are reused, so that a drag is quick
// and a click is not lost while the list changes.

import { attributeKey, glyph } from "../canvas/legend.js";
import { button, counted, div, element, number, setText } from "../dom.js";
import { clusterTitle } from "../model/names.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";

/** @import { Subject } from "./subject.js" */

// During a drag only the rows in view are filled in. The next ones follow at rest, and on scrolling.
const [AT_ONCE, AT_REST, REST_MS, LEAST_ROW_HEIGHT] = [16, 300, 200, 21];

export class ClusterList {
  /** @type {Subject | undefined} */
  subject;
  /** @type {{root: HTMLElement, cells: HTMLElement[], look: string}[]} */
  rows = [];
  scrolled = 0;
  restJob = 0;
  selected = -1;
  /** @type {number[]} by row, its cluster. They go by family, and those on small islands come last. */
  order = [];
  connected = 0;

  /** @type {HTMLElement[]} by family */
  headings = [];

  /**
   * @param {(leader: number) => void} pick @param {(leader: number) => void} pickFamily
   * @param {(attribute: string) => void} useAttribute
   */
  constructor(pick, pickFamily, useAttribute) {
    this.pick = pick;
    this.pickFamily = pickFamily;
    this.useButton = button(
      "Use these groups as the clusters",
      () => useAttribute(this.subject?.view.colour ?? ""),
      {
        class: "gs-word",
        title: "See their profiles, hubs and links, and correct them",
      },
    );
    this.attributeKey = element("div");
    this.counts = [element("span"), term("family", ""), element("span")];
    this.islandTitle = element("b");
    this.islandHeading = div("gs-entry gs-islands", this.islandTitle);
    this.islandHeading.title =
      "A small island is a small part of the network with no edge to the rest";
    this.list = element("div", { class: "gs-rows", "data-testid": "cluster-key" });
    const heading = div("gs-entry", element("b", ...this.counts), element("small", "nodes"));
    const body = div("gs-body", this.useButton, this.attributeKey, heading, this.list);
    body.addEventListener("scroll", () => {
      this.scrolled = body.scrollTop;
      if (body.scrollTop + 3 * body.clientHeight > body.scrollHeight)
        this.fill(2 * this.rows.length);
    });
    this.root = body;
  }

  /** @param {Subject} subject */
  show(subject) {
    const { cut, colouring, view, canCorrect } = subject;
    const before = this.subject;
    this.subject = subject;
    if (before && subject.network.names !== before.network.names) this.root.scrollTo(0, 0);
    if (colouring !== before?.colouring)
      this.attributeKey.replaceChildren(...(colouring ? [attributeKey(colouring)] : []));
    this.useButton.hidden =
      !canCorrect || !colouring || view.by_certainty || colouring.ticks.length > 0;
    if (cut.families !== before?.cut.families || cut.labels !== before?.cut.labels) {
      /** @type {number[][]} */
      const [connected, islands] = [[], []];
      for (let cluster = 0; cluster < cut.sizes.length; cluster++)
        (cut.onIsland[cluster] ? islands : connected).push(cluster);
      // The family -1 comes last, as its number without a sign is the highest.
      const family = (/** @type {number} */ cluster) =>
        (cut.families?.ofCluster[cluster] ?? 0) >>> 0;
      if (cut.families) connected.sort((p, q) => family(p) - family(q));
      [this.order, this.connected] = [connected.concat(islands), connected.length];
      const apart = `${number(islands.length)} on ${islands.length > 1 ? "small islands" : "a small island"}`;
      const families = cut.families?.homes.length;
      const loose = connected.filter((cluster) => cut.families?.ofCluster[cluster] === -1).length;
      const texts = [
        `${counted(connected.length - loose, "cluster")}${families ? " in " : ""}`,
        families ? `${families} ${families > 1 ? "families" : "family"}` : "",
        `${loose ? `, ${number(loose)} in no family` : ""}${islands.length ? `, and ${apart}` : ""}`,
      ];
      for (const [i, each] of this.counts.entries()) setText(each, texts[i]);
      this.counts[1].hidden = !families;
      setText(this.islandTitle, apart);
    }
    const selected = view.whole && !view.family && view.node !== null ? cut.labels[view.node] : -1;
    const isNew = selected !== this.selected;
    this.selected = selected;
    const inView = AT_ONCE + Math.ceil(this.scrolled / LEAST_ROW_HEIGHT);
    this.fill(cut.labels === before?.cut.labels ? Math.max(inView, this.rows.length) : inView);
    clearTimeout(this.restJob);
    this.restJob = window.setTimeout(() => this.fill(Math.max(AT_REST, this.rows.length)), REST_MS);
    const row = isNew && this.rows[this.order.indexOf(selected)]?.root;
    if (row)
      requestAnimationFrame(() =>
        this.root.scrollTo(0, row.offsetTop - this.root.clientHeight / 3),
      );
  }

  /** @param {number} count */
  fill(count) {
    if (!this.subject) return;
    const { cut, theme, certainties, colouring } = this.subject;
    for (const { root } of this.rows.splice(Math.min(count, cut.sizes.length))) root.remove();
    for (let place = 0; place < Math.min(count, cut.sizes.length); place++) {
      const [row, cluster] = [this.rows[place] ?? this.added(place), this.order[place]];
      const grade = certainties && place < this.connected ? certainties.grades[cluster] : -1;
      const verdict = shared.VERDICT_WORDS[grade] ?? "";
      const ink = colouring ? "transparent" : theme.inks[cut.colours[cluster]];
      const texts = [clusterTitle(cut, cluster), verdict, number(cut.sizes[cluster])];
      const [swatch, ...cells] = row.cells;
      for (const [i, cell] of cells.entries()) setText(cell, texts[i]);
      const isNested = (cut.families?.clusters[cut.families.ofCluster[cluster]]?.length ?? 0) > 1;
      const look = String([ink, verdict, cluster === this.selected, isNested]);
      if (look === row.look) continue;
      row.look = look;
      row.root.classList.toggle("gs-nested", isNested);
      swatch.style.color = ink;
      cells[1].className = verdict && `gs-${shared.VERDICTS[grade]}`;
      row.root.ariaCurrent = String(cluster === this.selected);
    }
    const firstIsland = this.rows[this.connected]?.root;
    if (!firstIsland) this.islandHeading.remove();
    else if (this.islandHeading.nextSibling !== firstIsland) firstIsland.before(this.islandHeading);
    this.placeHeadings(this.subject);
  }

  /** A family of one cluster needs none. @param {Subject} subject */
  placeHeadings({ cut: { families, familyLook }, theme, colouring }) {
    let place = 0;
    for (let family = 0; family < shared.HUES; family++) {
      const [count, row] = [families?.clusters[family]?.length ?? 0, this.rows[place]?.root];
      place += count;
      if (count < 2 || !row || !families || !familyLook) {
        this.headings[family]?.remove();
        continue;
      }
      this.headings[family] ??= this.heading(family);
      const heading = this.headings[family];
      const [swatch, name, size] = /** @type {HTMLElement[]} */ ([...heading.children]);
      swatch.style.color = colouring ? "transparent" : theme.inks[familyLook.hues[family]];
      setText(name, familyLook.called(family)[0]);
      setText(size, number(families.sizes[family]));
      if (heading.nextSibling !== row) row.before(heading);
    }
  }

  /** It is a link, as the list's buttons are the clusters. @param {number} family */
  heading(family) {
    const about = { role: "link", tabindex: "0", title: "Select this family, to name it" };
    const made = element(
      "div",
      { class: "gs-entry gs-family", ...about },
      glyph("swatch"),
      element("b"),
      element("small"),
    );
    const pick = () => {
      const { leaders = [], families } = this.subject?.cut ?? {};
      if (families) this.pickFamily(leaders[families.clusters[family][0]]);
    };
    made.addEventListener("click", pick);
    made.addEventListener("keydown", ({ key }) => key === "Enter" && pick());
    return made;
  }

  /** @param {number} place */
  added(place) {
    const cells = [glyph("swatch"), element("span"), element("small"), element("small")];
    const pick = () => this.subject && this.pick(this.subject.cut.leaders[this.order[place]]);
    const root = button(cells[0], pick, {
      class: "gs-entry",
      title: "Select it, to name, open or correct it",
    });
    root.append(...cells.slice(1).flatMap((cell) => [cell, " "]));
    this.list.append(root);
    this.rows[place] = { root, cells, look: "" };
    return this.rows[place];
  }

  dispose() {
    clearTimeout(this.restJob);
  }
}
