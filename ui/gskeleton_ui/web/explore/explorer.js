// One ε for four views. During a drag only the browser knows it. The host is told on release.

import { CurveChart } from "../charts/curve.js";
import { KneeChart } from "../charts/knee.js";
import { button, div, element } from "../dom.js";
import { keepingFocus } from "../focus.js";
import { disagreement } from "../model/disagreement.js";
import { withNames } from "../model/names.js";
import { Arranger } from "../model/network.js";
import { hostsFor, knownOf, scored } from "../model/shown.js";
import { axisEnd, formatEps, onGrid, stepFrom } from "../model/steps.js";
import { shared } from "../shared.js";
import { Choices } from "./choices.js";
import { Inspector } from "./inspector.js";
import { handleKey } from "./keys.js";
import { Lists } from "./lists.js";
import { Maximizer } from "./maximizer.js";
import { VersionBar } from "./own_versions.js";
import { Pictures } from "./pictures.js";
import { Requests } from "./requests.js";
import { SolidCount } from "./solid_count.js";
import { subjectOf } from "./subject.js";
import { Toolbar } from "./toolbar.js";

/** @import { Scored } from "../model/shown.js" */
/** @import { Appearance, Clustering, Request, View } from "../types.js" */
/** @import { Data } from "./data.js" */

// Key presses in quick succession are reported once.
const REPORT_AFTER_MS = 120;
const TYPING_REST_MS = 500;
const CAMERA_REST_MS = 400;

export class Explorer {
  view = /** @type {View} */ ({});
  arranger = new Arranger();
  requests = new Requests();
  /** @type {{knee: Scored | null, automatic: Scored | null}} */
  picks = { knee: null, automatic: null };
  /** @type {Scored | undefined} */
  yours;
  /** @type {number | null} the one under the pointer in the legend */
  pointedRole = null;
  /** @type {number[] | null} the nodes that are chosen to be moved together */
  several = null;
  /** @type {Clustering | undefined} the host's latest that fitted. A preview keeps its names. */
  latest;
  /** @type {HTMLElement | null} the row of a list from which the card was opened */
  opener = null;
  isDragged = false;
  drawJob = 0;
  reportJob = 0;
  cameraJob = 0;

  /** @param {HTMLElement} root @param {(message: unknown, data: Data) => void} send */
  constructor(root, send) {
    this.root = root;
    this.send = send;
    /** @type {Data} */
    this.data = /** @type {any} */ ({});
    const drag = { preview: this.preview.bind(this), settle: () => this.settle() };
    const select = this.select.bind(this);
    const [ask, gather] = [this.ask.bind(this), this.gather.bind(this)];
    const selectFamily = (/** @type {number} */ node) => this.select(node, true, null, true);
    const showVersion = (/** @type {string} */ version) => this.change({ version }, 0);
    this.versionBar = new VersionBar(ask, showVersion);
    /** @type {import("./pictures.js").Actions} */
    const actions = {
      select,
      selectFamily,
      gather,
      drag: this.dragNode.bind(this),
      change: (changes) => this.change(changes),
      choose: (eps) => this.choose(eps),
      ask,
      refresh: () => this.draw(),
      swap: () => this.change({ tree_is_large: !this.view.tree_is_large }),
      point: (role) => {
        this.pointedRole = role;
        this.draw();
      },
    };
    this.pictures = new Pictures(actions, this.versionBar.root);
    for (const camera of [this.pictures.camera, this.pictures.treeCamera])
      camera.listeners.add(() => {
        clearTimeout(this.cameraJob);
        this.cameraJob = window.setTimeout(() => this.cameraRested(), CAMERA_REST_MS);
      });
    this.lists = new Lists(
      select,
      selectFamily,
      (listed) => this.change({ listed }),
      (name) => ask({ kind: "groups", name }),
    );
    const report = () => this.report();
    this.inspector = new Inspector(select, { ask, report }, { gather, selectFamily });
    const [choose, step] = [this.choose.bind(this), this.step.bind(this)];
    const showQs = (/** @type {boolean} */ shows_qs) => {
      this.change({ shows_qs });
      this.drawCurve();
    };
    this.curve = new CurveChart(drag, choose, showQs, step);
    this.solidCount = new SolidCount(
      (clusters) => this.change({ clusters, eps: null, version: null }),
      () => ask({ kind: "runs" }),
    );
    const showK = () => {
      const k = Number(this.knee.k.value);
      this.drawKnee();
      this.change({ knee_k: k === this.data.skeleton.mu ? null : k });
    };
    this.knee = new KneeChart(drag, showK, choose);
    this.choices = new Choices(
      {
        choose,
        step,
        refresh: this.draw.bind(this),
        showChance: this.drawCurve.bind(this),
        highlight: (on) => this.change({ highlight: on }),
        keep: (kept) => this.change({ kept }, TYPING_REST_MS),
        useKept: this.useKept.bind(this),
        showVersion,
        ask,
        score: this.scored.bind(this),
      },
      this.solidCount,
    );
    const useSimilarity = (/** @type {string} */ name) => ask({ kind: "similarity", name });
    this.helpButton = button("Use the consensus", () => useSimilarity(shared.ADVISED));
    this.maximizer = new Maximizer(root, [
      ...this.pictures.panels,
      this.curve.root,
      this.knee.root,
    ]);
    this.toolbar = new Toolbar({
      change: actions.change,
      restyle: this.restyle.bind(this),
      useSimilarity,
      find: (node) => {
        select(node);
        this.pictures.reveal();
      },
    });
    this.warningText = element("span");
    this.warning = div("gs-warning", this.warningText, this.helpButton);
    this.warning.role = "status";
    this.side = div("gs-side", this.warning, this.lists.root, this.inspector.root);
    this.onKey = (/** @type {KeyboardEvent} */ event) => handleKey(this, event);
    document.addEventListener("keydown", this.onKey);
    Object.assign(root, { explorer: this }); // for the browser tests and the benchmark
  }

  /** @param {Data} data */
  update(data) {
    const before = this.data;
    const changed = (/** @type {(keyof Data)[]} */ ...keys) =>
      keys.some((key) => data[key] !== before[key]);
    this.data = data;
    const { skeleton } = data;
    this.root.style.setProperty("--reserved", `${data.reserved ?? 0}px`);
    this.root.classList.toggle("gs-blind", data.blind);
    if (!before.graph) this.assemble();
    this.warningText.textContent = data.warnings.join(" ");
    this.helpButton.hidden = !data.consensusMayHelp;
    this.warning.hidden = !data.warnings.length || data.awaitsConsensus;
    if (changed("revision")) this.view = { ...data.view };
    if (!data.versions.some(({ key }) => key === this.view.version)) this.view.version = null;
    this.requests.update(data);
    if (changed("graph")) {
      this.several = null;
      this.toolbar.offer(data);
    }
    this.toolbar.update(data, this.view);
    if (changed("skeleton", "knees"))
      this.knee.offer(skeleton, data.knees?.plots ?? [], this.view.knee_k);
    if (changed("skeleton")) this.latest = undefined;
    if (changed("skeleton", "groups")) {
      this.yours = undefined;
      this.picks.automatic = skeleton.automatic === null ? null : this.scored(skeleton.automatic);
    }
    this.choices.chance.follow(data.chanceJob);
    if (changed("skeleton", "theme", "blind", "revision")) this.drawCurve();
    if (changed("skeleton", "knees", "theme", "groups")) this.drawKnee();
    this.draw();
    const zoomed = changed("revision") && data.view.window;
    if (zoomed) this.pictures.showWindow(zoomed);
    else if (changed("places")) this.cameraRested();
    if (changed("revision") && this.view.node !== null && !zoomed) {
      this.pictures.reveal();
      if (before.graph && !data.inCell) this.root.scrollIntoView({ block: "end" });
    }
  }

  assemble() {
    const { pictures, curve, knee, choices } = this;
    const views = [
      pictures.panels[0],
      this.side,
      curve.root,
      pictures.panels[1],
      knee.root,
      choices.root,
    ];
    this.root.append(div("gs-frame", this.toolbar.root, ...views));
  }

  /** The number of clusters that was typed, once the host has said which ε gives it. */
  get most() {
    return this.data.counts?.eps.length ? this.view.clusters : null;
  }

  get eps() {
    const { counts, skeleton } = this.data;
    if (counts && this.most) return counts.eps[Math.min(this.most, counts.eps.length) - 1];
    return this.view.eps ?? skeleton.automatic ?? axisEnd(skeleton);
  }

  /** @param {number} eps @param {number | null} [most] clusters */
  scored(eps, most) {
    return scored(this.data, eps, most);
  }

  /** The host's clustering if it fits the view, and otherwise a preview. */
  shown() {
    const { data, eps, most, yours } = this;
    const { version } = this.view;
    const given = hostsFor(data, eps, most, version);
    if (version && !given && yours) return yours; // until the host has sent that version
    const isSame = yours?.cut.eps === eps && yours.most === most && yours.given === given;
    this.latest = given ?? this.latest;
    return isSame ? yours : scored(data, eps, most, given, yours?.cut.labels);
  }

  drawCurve() {
    this.curve.draw(this.data, this.view.shows_qs, this.choices.chance.result);
    this.curve.setEps(this.data.skeleton, this.eps, !this.view.version);
  }

  drawKnee() {
    const { eps } = this.knee.plot;
    this.picks.knee = eps === null ? null : this.scored(eps);
    this.knee.draw(axisEnd(this.data.skeleton), this.data.theme);
  }

  draw() {
    const { inspector, pictures } = this;
    const fallback = () =>
      inspector.root.hidden ? (this.opener ?? pictures.large.front) : inspector.root;
    keepingFocus(this.root, () => this.drawViews(), fallback);
  }

  drawViews() {
    cancelAnimationFrame(this.drawJob);
    this.drawJob = 0;
    const { skeleton } = this.data;
    const { view, eps, picks, several } = this;
    const network = this.arranger.arrange(this.data, view.appearance);
    this.yours = this.shown();
    const known = knownOf(this.data, this.yours);
    const chosen = this.requests.chosen(this.yours.cut.version);
    const cut = withNames(this.yours.cut, this.data, chosen, known?.clustering ?? this.latest);
    cut.isDragged = this.isDragged;
    const differing = picks.automatic && disagreement(cut, picks.automatic.cut);
    const marking = { pointedRole: this.pointedRole, differing };
    const subject = subjectOf(this.data, known, { network, cut, view, chosen, several }, marking);
    const inspection = this.data.inspection?.node === view.node ? this.data.inspection : null;

    // First, since text on a canvas makes the browser restyle whatever has changed before it.
    this.pictures.show(subject);
    this.toolbar.show(cut, view);
    const isInspecting = view.node !== null || Boolean(several);
    this.lists.show(subject);
    this.lists.root.inert = isInspecting;
    this.side.classList.toggle("gs-inspecting", isInspecting);
    this.versionBar.show(this.data, cut.version, this.requests.isCorrecting);
    this.inspector.show(subject, inspection, known?.cards ?? null, Boolean(this.data.known));
    this.solidCount.show(this.data, cut.version ? null : view.clusters, cut, subject.certainties);
    this.curve.setEps(skeleton, eps, !cut.version);
    this.knee.setEps(eps);
    const single = view.whole ? null : inspection;
    const joins = single ? skeleton.joins[single.node] : 0;
    const { edge } = this.pictures.tree;
    if (edge) this.curve.mark("this edge", edge.level);
    else this.curve.mark(`${network.names[view.node ?? 0]} joins`, joins > 0 ? joins : null);
    this.knee.setNode(single?.sigma ?? null);
    let count = 0;
    for (let node = 0; differing && node < differing.length; node++) count += differing[node];
    this.choices.show(this.data, view, { ...picks, yours: this.yours }, count);
  }

  /** Follow a drag. Whatever happens within one frame is drawn once. @param {number} eps */
  preview(eps) {
    const shown = Number(formatEps(this.data.skeleton, eps));
    Object.assign(this.view, { eps: shown, clusters: null, version: null });
    this.isDragged = true;
    this.drawSoon();
  }

  drawSoon() {
    clearTimeout(this.reportJob);
    this.drawJob ||= requestAnimationFrame(() => this.draw());
  }

  /** @param {Partial<View>} changes @param {number} [rest] */
  change(changes, rest) {
    Object.assign(this.view, changes);
    this.settle(rest);
  }

  /** Draw now, and tell the server once nothing has changed for `rest` milliseconds. */
  settle(rest = REPORT_AFTER_MS) {
    this.isDragged = false;
    this.draw();
    clearTimeout(this.reportJob);
    this.reportJob = window.setTimeout(() => this.report(), rest);
  }

  report() {
    clearTimeout(this.reportJob);
    this.reportJob = 0;
    this.view.window = this.pictures.window();
    const { view, requests, data } = this;
    this.send({ view, edits: requests.pending, revision: data.revision }, data);
  }

  /** Ask the host to do something. @param {Partial<Request> & {kind: string}} request */
  ask(request, isTyping = false) {
    this.requests.add(request, this.view);
    if (request.kind === "move") this.several = null;
    if (isTyping) return this.settle(TYPING_REST_MS);
    // A whole drawing would hold the message up.
    this.versionBar.show(this.data, this.view.version, this.requests.isCorrecting);
    this.report();
    if (request.kind === "name") this.draw();
  }

  flush() {
    if (this.reportJob) this.report();
  }

  reconnected() {
    if (this.yours) this.report();
  }

  /** The server needs the zoomed part for the exported pictures. */
  cameraRested() {
    if (String(this.pictures.window()) !== String(this.view.window)) this.report();
  }

  /** @param {Partial<Appearance>} changes */
  restyle(changes, settled = true) {
    this.view.appearance = { ...this.view.appearance, ...changes };
    if (settled) this.settle();
    else this.drawSoon();
  }

  /** @param {number} node @param {number} x @param {number} y @param {boolean} dropped */
  dragNode(node, x, y, dropped) {
    const { fromFile } = this.data.places;
    const moved = this.view.appearance.moved.filter((m) => m[0] !== node || m[3] !== fromFile);
    this.restyle({ moved: [...moved, [node, x, -y, fromFile]] }, dropped);
  }

  /** @param {number | null} eps */
  choose(eps) {
    this.change({ eps: eps === null ? null : onGrid(eps), clusters: null, version: null });
  }

  /** @param {number} place in the table @param {boolean} isAtHand its tree is the one on screen */
  useKept(place, isAtHand) {
    const { eps, clusters } = this.view.kept[place];
    if (isAtHand) this.change({ eps: clusters ? null : eps, clusters, version: null });
    else this.ask({ kind: "kept", node: place });
  }

  /** Add to the nodes that are moved together. A selected node is the first. @param {number[]} nodes */
  gather(nodes, toggles = false) {
    const { node, whole } = this.view;
    const all = new Set(this.several ?? (node === null || whole ? [] : [node]));
    for (const each of nodes) if (!(toggles && all.delete(each))) all.add(each);
    this.several = [...all];
    this.change({ node: null, whole: false, link: null, family: false });
  }

  /** @param {number} direction */
  step(direction) {
    this.choose(stepFrom(this.data.skeleton, this.eps, direction));
  }

  /** @param {number | null} node @param {boolean} whole @param {number | null} link */
  select(node, whole = false, link = null, family = false) {
    const focused = /** @type {HTMLElement} */ (document.activeElement);
    const isFromList = this.lists.root.contains(focused);
    const wasOpen = !this.inspector.root.hidden;
    if (!wasOpen) this.opener = isFromList ? focused : null;
    this.several = null;
    this.change({ node, whole, link, family });
    if (whole) this.pictures.reveal();
    // Tab then leads through the card. The list that had the focus lies under it.
    if (whole || isFromList) this.inspector.root.focus({ preventScroll: true });
    // On a phone, the card lies far below the map.
    const next =
      node !== null ? this.side : this.opener || !wasOpen ? null : this.pictures.panels[0];
    if (this.side.offsetLeft === this.curve.root.offsetLeft) next?.scrollIntoView({ block: "end" });
  }

  dispose() {
    document.removeEventListener("keydown", this.onKey);
    cancelAnimationFrame(this.drawJob);
    clearTimeout(this.reportJob);
    clearTimeout(this.cameraJob);
    this.solidCount.job.stop();
    this.choices.chance.stop();
    this.toolbar.menu.dispose();
    this.lists.dispose();
    this.pictures.dispose();
    this.curve.dial.plot.dispose();
    this.knee.dial.plot.dispose();
  }
}
