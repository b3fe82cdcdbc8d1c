// In the inspector: splitting and joining the selected cluster, moving nodes, and changing families.

import { button, counted, div, element, named, number } from "../dom.js";
import { clusterTitle } from "../model/names.js";
import { shared } from "../shared.js";

/** @import { Cut, Request } from "../types.js" */
/** @import { Subject } from "./subject.js" */
/** @typedef {(request: Partial<Request> & {kind: string}) => void} Ask */

const AT_FIRST = 300; // clusters in a list. The others are added when it gets the focus.

/** A list of clusters, with a button that acts on the chosen one. */
class ClusterChoice {
  /** @type {(most: number) => [string, string][]} each a value and its text */
  entries = () => [];
  /** @type {unknown[]} */
  madeFrom = [];

  /** @param {string} label @param {string} action @param {(value: string) => void} act */
  constructor(label, action, act) {
    this.list = element("select", named(label));
    this.list.addEventListener("focus", () => this.fill(Infinity));
    this.list.addEventListener("change", () => this.button.removeAttribute("disabled"));
    this.button = button(action, () => act(this.list.value));
    this.root = div("gs-choice", this.list, this.button);
  }

  /**
   * The choice stays for as long as the clustering and `subject` do.
   * @param {Cut} cut @param {unknown} subject @param {number[]} first the clusters that lead the list
   * @param {number} without @param {[string, string][]} before @param {[string, string][]} after
   */
  offer(cut, subject, first, without, before, after = []) {
    const from = [cut.labels, cut.naming, subject];
    if (from.every((each, i) => each === this.madeFrom[i])) return;
    this.madeFrom = from;
    /** @param {Iterable<number>} some @returns {[string, string][]} */
    const rows = (some) =>
      [...some].filter((x) => x !== without).map((x) => [String(x), clusterTitle(cut, x)]);
    const others = () => [...cut.members.keys()].filter((x) => !first.includes(x));
    this.entries = (most) => [
      ...before,
      ...rows(first),
      ...after,
      ...rows(others().slice(0, most)),
    ];
    this.list.replaceChildren();
    this.fill(AT_FIRST);
    this.button.disabled = !this.list.value;
  }

  /** @param {number} most */
  fill(most) {
    for (const [value, text] of this.entries(most).slice(this.list.length))
      this.list.append(element("option", value ? { value } : { value, hidden: "" }, text));
  }
}

export class ClusterCorrections {
  leader = -1;
  /** @type {ArrayLike<number>} */
  leaders = [];

  /** @param {Ask} ask */
  constructor(ask) {
    this.parts = element("p", { "data-testid": "parts" });
    this.split = button("Split", () => ask({ kind: "split", node: this.leader }));
    this.next = element("p");
    this.join = new ClusterChoice("The cluster to join it with", "Join", (value) =>
      ask({ kind: "join", node: this.leader, other: this.leaders[Number(value)] }),
    );
    const splitting = div("gs-choice", this.parts, this.split);
    this.family = new FamilyChoice(ask);
    this.ofCluster = div("gs-correcting", splitting, this.next, this.join.root);
    this.root = div("gs-correcting", this.ofCluster, this.family.root);
  }

  /** It waits until the host has said what would happen. @param {Subject} subject @param {number} cluster */
  show(subject, cluster, withFamily = false) {
    const { cut, steps } = subject;
    this.family.show(subject, cluster, withFamily);
    this.ofCluster.hidden = withFamily;
    this.root.inert = !withFamily && steps?.cluster !== cluster;
    if (!steps || steps.cluster !== cluster) return;
    const { parts, count, loose, partner } = steps;
    [this.leader, this.leaders] = [cut.leaders[cluster], cut.leaders];
    const listed = parts.map(([name, size]) => `“${name}” (${number(size)})`);
    if (count > parts.length) listed.push(`${number(count - parts.length)} more`);
    const rest = loose ? `, and leave ${counted(loose, "node")} in no cluster` : "";
    this.parts.textContent = count
      ? `The tree would next split it into ${new Intl.ListFormat("en").format(listed)}${rest}.`
      : "No ε divides it into two clusters. To split it by hand, move some of its nodes to a new cluster.";
    this.split.hidden = !count;
    this.next.hidden = this.join.root.hidden = cut.sizes.length < 2;
    this.next.textContent =
      partner === null
        ? "The tree never joins it with another, but you can:"
        : `The tree would next join it with cluster ${partner}. You can choose another:`;
    const first = partner === null ? [] : [partner];
    this.join.offer(cut, steps, first, cluster, first.length ? [] : [["", "Choose a cluster"]]);
  }
}

/** Moves a cluster, or its whole family, to another family. */
export class FamilyChoice {
  list = element("select", named("The family to move it to"));
  /** @type {Partial<Request>} */
  request = {};
  /** @type {unknown[]} */
  madeFrom = [];

  /** @param {Ask} ask */
  constructor(ask) {
    this.button = button("Move", () => {
      const { value } = this.list;
      ask({ kind: "family", ...this.request, other: value === "new" ? value : Number(value) });
    });
    this.list.addEventListener("change", () => this.button.removeAttribute("disabled"));
    this.root = div("gs-choice", this.list, this.button);
  }

  /** @param {Subject} subject @param {number} cluster @param {boolean} withFamily */
  show({ cut: { families, familyLook, leaders, labels, naming } }, cluster, withFamily) {
    this.root.hidden = !families;
    const from = [labels, naming, String(families?.ofCluster), cluster, withFamily];
    if (!families || !familyLook || from.every((each, i) => each === this.madeFrom[i])) return;
    [this.madeFrom, this.request] = [from, { node: leaders[cluster], family: withFamily }];
    const own = families.ofCluster[cluster];
    const entries = families.clusters
      .map(([first], family) => [String(leaders[first]), familyLook.called(family)[0]])
      .filter((_, family) => family !== own);
    const isAlone = withFamily || families.clusters[own]?.length === 1;
    if (!isAlone && families.homes.length < shared.HUES) entries.push(["new", "a new family"]);
    const prompt = withFamily ? "Move all its clusters to…" : "Move it to another family…";
    this.list.replaceChildren(
      element("option", { value: "", hidden: "" }, prompt),
      ...entries.map(([value, text]) => element("option", { value }, text)),
    );
    this.button.disabled = true;
  }
}

export class Mover {
  /** @type {number[]} */
  nodes = [];
  /** @type {ArrayLike<number>} */
  leaders = [];

  /** @param {Ask} ask @param {() => void} chooseMore */
  constructor(ask, chooseMore) {
    this.choice = new ClusterChoice("Move to", "Move", (value) => {
      const other = value === "new" ? value : (this.leaders[Number(value)] ?? null);
      ask({ kind: "move", nodes: this.nodes, other });
    });
    this.more = button("Move it together with others", chooseMore, { class: "gs-word" });
    this.root = div("gs-correcting", this.choice.root, this.more);
  }

  /** @param {Subject} subject @param {number[]} nodes @param {number[]} linked the clusters to offer first */
  show({ cut, canCorrect, several }, nodes, linked) {
    if (!canCorrect || !nodes.length) return;
    [this.nodes, this.leaders, this.more.hidden] = [nodes, cut.leaders, Boolean(several)];
    const home = cut.labels[nodes[0]];
    const own = nodes.every((node) => cut.labels[node] === home) ? home : -2;
    /** @type {[string, string][]} */
    const special = [["new", "a new cluster"]];
    if (own !== -1) special.push(["none", "no cluster"]);
    const prompt = `Move ${nodes.length > 1 ? "them" : "it"} to…`;
    this.choice.offer(cut, several ?? nodes[0], linked, own, [["", prompt]], special);
  }
}
