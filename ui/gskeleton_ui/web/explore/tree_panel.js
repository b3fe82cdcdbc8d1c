// The CCMST's panel: the tree between the clusters or with every node, which clusters join and split
// next, and the edge that is pointed at.

import { BranchView } from "../canvas/branch_view.js";
import { glyph } from "../canvas/legend.js";
import { button, counted, div, element, number, panel, setText, span } from "../dom.js";
import { Floating } from "../floating.js";
import { Branches } from "../model/branches.js";
import { clusterTitle } from "../model/names.js";
import { formatEps } from "../model/steps.js";
import { TreeEdge } from "../model/tree_edge.js";
import { shared } from "../shared.js";
import { term } from "../terms.js";
import { clusterInk, nodeInk } from "./inks.js";

/** @import { GraphView } from "../canvas/view.js" */
/** @import { Subject } from "./subject.js" */

const FORMS = ["Between the clusters", "Every node, as a tree", "Every node, as on the map"];

export class TreePanel {
  /** @type {Branches | undefined} */
  branches;
  /** @type {TreeEdge | null} the one that is pointed at */
  edge = null;
  isOffering = false;
  /** @type {Subject | undefined} */
  subject;
  box = new Floating("tree-edge");

  /** @param {GraphView} nodes the view of every node @param {import("./pictures.js").Actions} actions */
  constructor(nodes, actions) {
    const { swap, select } = actions;
    this.actions = actions;
    this.nodes = nodes;
    this.view = new BranchView({
      point: this.point.bind(this),
      pick: (row) => {
        const isWhole = row?.nodes.length !== 1;
        if (this.view.isSmall) swap();
        else select(row?.nodes[0] ?? null, Boolean(row) && isWhole);
      },
    });
    this.view.onPainted = () => this.showRemark();
    nodes.onEdge = (edge, x, y, isClick) => {
      const { places, skeleton } = /** @type {Branches} */ (this.branches);
      const ends = edge < 0 ? null : [skeleton.a[edge], skeleton.b[edge]].map((end) => places[end]);
      this.point(ends, x, y, isClick, skeleton.ccs[edge]);
    };
    const forms = FORMS.map((text) => element("option", text));
    this.form = element("select", { "aria-label": "How the tree is drawn" }, ...forms);
    this.form.addEventListener("change", () => {
      const chosen = this.form.selectedIndex;
      actions.change({ as_tree: chosen === 1, tree_on_map: chosen === 2 });
    });
    this.keys = [element("span"), element("span")];
    const [holds, cut] = this.keys;
    const key = element(
      "small",
      { class: "gs-tree-key" },
      glyph("holds"),
      holds,
      "\u2002",
      glyph("cut"),
      cut,
    );
    this.some = element("small", { class: "gs-some" });
    this.remark = element("small", { class: "gs-remark" });
    this.lines = ["Next to join:", "Next to split:"].map((text, kind) => {
      const line = div("", element("b", text), span(""), span(""), span(""), element("small"));
      const point = (/** @type {MouseEvent} */ { clientX, clientY, type }) =>
        this.point(this.nextEdge(kind), clientX, clientY, type === "click");
      for (const type of /** @type {const} */ (["mouseenter", "click"]))
        line.addEventListener(type, point);
      line.addEventListener("mouseleave", () => this.point(null, 0, 0, false));
      return line;
    });
    const next = element("div", { class: "gs-next", "data-testid": "next" }, ...this.lines);
    this.view.root.append(this.remark);
    nodes.tools.prepend(this.view.tools);
    const bar = [element("b", term("ccmst")), this.form, key, this.some];
    this.root = panel("tree", bar, this.view.root, nodes.root, next, nodes.tools);
    this.dismiss = (/** @type {Event} */ event) => {
      if (this.isOffering && !event.composedPath().includes(this.box.root)) this.close();
    };
    addEventListener("pointerdown", this.dismiss, true);
  }

  /** Whether every node is drawn, in the place of the tree between the clusters. @param {Subject} subject */
  static showsNodes({ view, network, cut }) {
    if (view.overview && cut.sizes.length) return false;
    if (view.tree_is_large) return view.as_tree || view.tree_on_map;
    return network.names.length <= shared.TREE_NODES_UP_TO;
  }

  /** It comes before `show`. An edge that is pointed at belongs to one clustering. @param {Subject} subject */
  follow({ skeleton, cut, view }) {
    const before = this.branches;
    const isCut = !cut.version && !view.clusters;
    if (
      before?.skeleton === skeleton &&
      before.cut.labels === cut.labels &&
      before.isCut === isCut
    ) {
      before.cut = cut; // It may have other names.
      return;
    }
    this.branches = new Branches(skeleton, cut, isCut);
    this.forget();
  }

  /** @param {Subject} subject */
  show(subject) {
    const { view, cut, network, theme } = subject;
    const branches = /** @type {Branches} */ (this.branches);
    const showsNodes = TreePanel.showsNodes(subject);
    this.subject = subject;
    this.form.hidden = !view.tree_is_large || view.overview;
    this.form.selectedIndex = view.as_tree ? 1 : view.tree_on_map ? 2 : 0;
    const keys =
      showsNodes || branches.isCut
        ? ["holds at ε", "is cut"]
        : ["in a cluster", "between clusters"];
    for (const [i, key] of this.keys.entries()) setText(key, keys[i]);
    if (!showsNodes) {
      const selected = view.whole && !view.family ? (cut.labels[view.node ?? -1] ?? -1) : -1;
      /** @param {import("../model/branches.js").Row} row */
      const inkOf = ({ nodes, cluster }) =>
        nodes.length > 1 ? clusterInk(subject, cluster) : nodeInk(subject, nodes[0]);
      const shown = { branches, network, theme, selected, inkOf, marked: this.edge?.key };
      this.view.show(shown, !view.tree_is_large);
    }
    const [[join], [split]] = [branches.joins, branches.splits];
    const [one, other] = join?.rows.map((row) => clusterTitle(cut, row.cluster)) ?? [];
    const texts = [
      join ? [one, "and", other] : ["none"],
      [split ? clusterTitle(cut, split.cluster) : "none"],
    ];
    for (const [kind, step] of [join, split].entries()) {
      const [title, ...cells] = /** @type {HTMLElement[]} */ ([...this.lines[kind].children]);
      const where = step
        ? `${kind ? "above" : "at"} ε = ${formatEps(branches.skeleton, step.level)}`
        : "";
      for (const [i, cell] of cells.entries())
        setText(cell, i < 3 ? (texts[kind][i] ?? "") : where);
      if (kind && split) {
        const isFirst = branches.splits.every(({ first }) => first >= split.level);
        setText(title, isFirst ? "Next to split:" : "Next large split:");
      }
    }
  }

  /** @param {boolean} showsNodes */
  arrange(showsNodes) {
    this.root.classList.toggle("gs-with-nodes", showsNodes);
    [this.view.root.hidden, this.nodes.root.hidden] = [showsNodes, !showsNodes];
  }

  showRemark() {
    const { rows, factor } = this.view;
    const { cut, skeleton } = /** @type {Branches} */ (this.branches);
    const [all, shown] = [cut.sizes.length, new Set(rows.map((row) => row.cluster)).size];
    const isPart = shown < all;
    setText(this.some, isPart ? `${number(shown)} of ${counted(all, "cluster")}` : "");
    const more = isPart ? "more clusters" : "every node";
    const sentences = [
      isPart && `Shown: ${number(shown)} of ${counted(all, "cluster")}.`,
      rows.length < skeleton.order.length && `Zoom in for ${more}.`,
      factor > 1
        ? "Drag to move up and down."
        : rows.length > 1 && "Point at an upright line, or click it.",
    ];
    setText(this.remark, sentences.filter(Boolean).join(" "));
  }

  /** @param {number} kind 0 for the next join, and 1 for the next split */
  nextEdge(kind) {
    const branches = /** @type {Branches} */ (this.branches);
    const [[join], [split]] = [branches.joins, branches.splits];
    const rows = kind ? split && branches.partsOf(split).slice(0, 2) : join?.rows;
    return rows?.map(({ place }) => place).sort((p, q) => p - q) ?? null;
  }

  /**
   * Say what an edge means. After a click the box stays, and offers what can be done there.
   * @param {number[] | null} places @param {number} x @param {number} y @param {boolean} isClick
   * @param {number} [ccs]
   */
  point(places, x, y, isClick, ccs) {
    const { branches, subject } = this;
    if (!branches || !subject || (this.isOffering && !isClick)) return;
    if (!places) return this.close();
    if (String(places) === this.edge?.key && !isClick) return;
    const edge = new TreeEdge(branches, subject.network, places, ccs);
    [this.edge, this.isOffering] = [edge, isClick];
    const sides = [0, 1].map((side) =>
      div("gs-entry", glyph("swatch", shared.SIDE_COLOURS[side]), element("b", edge.nameOf(side))),
    );
    const buttons = (isClick ? edge.offers(subject.canCorrect) : []).map(({ text, eps, request }) =>
      button(text, () => {
        this.close(true);
        if (request) this.actions.ask(request);
        else this.actions.choose(eps ?? null);
      }),
    );
    const last = isClick
      ? div("gs-offers", ...buttons)
      : element("small", "Click to see what you can do here.");
    this.box.root.classList.toggle("gs-offering", isClick);
    this.box.root.role = isClick ? "group" : "tooltip";
    // Beside a small panel, the box hides neither the tree, nor the map, nor the curve.
    const { right, top } = this.root.getBoundingClientRect();
    const isBeside = !subject.view.tree_is_large && right + 300 < innerWidth;
    const at = /** @type {const} */ ([
      isBeside ? right + 6 : x + 12,
      isBeside ? top : y,
      isBeside ? 0 : 14,
    ]);
    this.box.show(this.root, ...at, ...sides, element("p", edge.sentences()), last);
    this.actions.refresh();
    buttons[0]?.focus({ preventScroll: true });
  }

  forget() {
    [this.edge, this.isOffering] = [null, false];
    this.box.hide();
  }

  close(returnsFocus = false) {
    if (!this.edge) return;
    this.forget();
    if (returnsFocus)
      (this.view.root.hidden ? this.nodes : this.view).front.focus({ preventScroll: true });
    this.actions.refresh();
  }

  dispose() {
    removeEventListener("pointerdown", this.dismiss, true);
    this.view.dispose();
    this.box.hide();
  }
}
