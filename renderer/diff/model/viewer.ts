import type { DiffLayout } from '../../../shared/diff/diff'
import type { DiffFile, DiffSource, FileView, LineCounts } from '../../../shared/ipc/diff'
import type { Settings } from '../../../shared/model/settings'
import { useApp } from '../../data/app'
import type { Search } from '../find/matches'
import type { DiffViewerProps } from '../props'
import { BODY, FIRST_ROW, HEADER } from '../scroll/heights'
import type { Screen } from '../scroll/screen'
import { Viewport } from '../scroll/viewport'
import { Loader } from './loader'
import { NO_MOVES, type MoveIndex } from './moves'
import { Position } from './position'
import type { Arrival } from './read-file'
import { digestOf, hasSameRows, isRefresh } from './same-place'
import { isPlainFile, subjectOf } from './subject'
import { lineAt, NO_PICKS, ViewedFile, type OwnView, type Spot } from './viewed-file'

/** What is on screen stays this long for the files that take its place, so that there is no blank between them. */
const MAX_SWITCH_MS = 150
const JUMP_MS = 80
const FILES_READ_BEFORE_SWITCH = 3
/** A hunk's header and context, for guessing a file's rows from its counts. */
const ROWS_BESIDE_CHANGES = 7

/** The state of one diff viewer. Whatever changes it calls `update`, which lays out, loads and renders. */
export class Viewer {
  readonly viewport = new Viewport()
  readonly loader = new Loader(this)
  readonly position = new Position(this)
  screen: Screen | null = null
  settings: Settings = useApp.getState().settings

  /** The source that `files` are of. Null until the first list is in. */
  source: DiffSource | null = null
  files: ViewedFile[] = []
  /** Above the limit of one scroll, it is more than `files` has. */
  total = 0
  /** The files that are in the scroll: all, or the current one. */
  shown: ViewedFile[] = []
  cursor: Spot | null = null
  /** Items that stay in the page when they leave the view, as they have the focus or an end of the selection. */
  held: { focus?: Spot | null; selection?: Spot[] } = {}
  counts: LineCounts | null = null
  moves: MoveIndex = NO_MOVES
  search: Search | null = null
  /** The current match is to be brought into view, once it is drawn. */
  seeksMatch = false

  private byKey = new Map<string, ViewedFile>()
  private readonly listeners = new Set<() => void>()
  private version = 0
  private frame = 0
  private jumpTimer: ReturnType<typeof setTimeout> | undefined
  private lastList = 0
  private isDisposed = false
  private toldCursor: ReturnType<typeof lineAt> = null

  constructor(
    readonly id: string,
    public props: DiffViewerProps,
  ) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  getVersion = (): number => this.version

  get isPlainFile(): boolean {
    return isPlainFile(this.source ?? this.props.source)
  }

  get isOverLimit(): boolean {
    return this.total > this.files.length
  }

  /** Above the limit, counting and searching keep to the file with this key. */
  get onlyKey(): string | null {
    return this.isOverLimit ? (this.files[0]?.file.key ?? null) : null
  }

  get showsOneFile(): boolean {
    return this.settings.diffOneFile || this.isOverLimit || this.source?.kind === 'one'
  }

  get layout(): DiffLayout {
    return this.isPlainFile ? 'unified' : this.settings.diffLayout
  }

  get wraps(): boolean {
    return this.settings.diffWrap[this.layout]
  }

  /** Every file in view shows its present diff. */
  get isScreenLoaded(): boolean {
    return (
      this.source !== null && this.viewport.visible.every(({ file }) => file.isFolded || this.loader.isCurrent(file))
    )
  }

  fileOf(key: string | null | undefined): ViewedFile | undefined {
    return typeof key === 'string' ? this.byKey.get(key) : undefined
  }

  viewOf({ encoding, showLarge, wholeFile, context, openLines }: OwnView): FileView {
    const { diffIgnoreWhitespace, diffWholeFile } = this.settings
    return {
      options: { ignoreWhitespace: diffIgnoreWhitespace && !this.isPlainFile, encoding, showLarge },
      expansion: {
        wholeFile: (wholeFile || diffWholeFile) && !this.isPlainFile,
        context,
        openLines,
        keepsHunkHeaders: this.props.lineActions !== undefined,
      },
    }
  }

  heldSpots(): Spot[] {
    const replaced = this.shown.filter((file) => file.isReplaced).map((file) => ({ file, item: BODY }))
    return [this.held.focus, ...(this.held.selection ?? []), ...replaced].filter(
      (spot): spot is Spot => !!spot && this.viewport.layout.has(spot.file) && spot.item < spot.file.itemCount,
    )
  }

  isInUse(file: ViewedFile): boolean {
    return file.picks.size > 0 || this.heldSpots().some((spot) => spot.file === file)
  }

  setProps(props: DiffViewerProps, settings: Settings): void {
    const before = this.settings
    this.props = props
    this.settings = settings
    if (before.diffTabWidth !== settings.diffTabWidth) for (const file of this.files) file.overflow = 0
    if (before.diffOneFile !== settings.diffOneFile) this.arrange()
    if (this.isOfPresentSubject) this.followStartsFolded()
    this.position.followProps()
    this.update()
  }

  /** Whether the files are those that the props, and so the slots, are meant for. */
  get isOfPresentSubject(): boolean {
    return this.source !== null && subjectOf(this.source) === subjectOf(this.props.source)
  }

  async setFiles(source: DiffSource, list: DiffFile[], total: number): Promise<void> {
    const turn = ++this.lastList
    const isSameSubject = this.source !== null && subjectOf(this.source) === subjectOf(source)
    const files = list.map((file) => (isSameSubject && this.byKey.get(file.key)) || new ViewedFile(file))
    files.forEach((file, at) => (file.file = list[at]!))
    if (this.shown.length > 0 && !this.viewport.visible.some(({ file }) => files.includes(file))) {
      const first = Math.max(
        0,
        list.findIndex(({ key }) => key === this.props.current),
      )
      await this.loadBeforeSwitch(files.slice(first, first + (this.showsOneFile ? 1 : FILES_READ_BEFORE_SWITCH)))
      if (turn !== this.lastList) return
    }
    files.forEach((file, at) => (file.index = at))
    this.byKey = new Map(files.map((file) => [file.file.key, file]))
    Object.assign(this, { source, files, total })
    if (!isSameSubject) Object.assign(this, { counts: null, moves: NO_MOVES })
    if (this.cursor && this.fileOf(this.cursor.file.file.key) !== this.cursor.file) this.cursor = null
    this.position.followList(isSameSubject)
    this.update()
  }

  setCounts(counts: LineCounts): void {
    this.counts = counts
    for (const file of this.files) {
      const lines = counts[file.file.key]
      if (lines !== undefined) file.guessedRows = lines ? lines.added + lines.removed + ROWS_BESIDE_CHANGES : 0
    }
    this.update()
  }

  /** Decides which files are in the scroll. */
  arrange(): void {
    const { current } = this.position
    const wasShown = current !== null && this.shown.includes(current)
    this.shown = this.showsOneFile ? (current ? [current] : []) : this.files
    this.followStartsFolded()
    if (current && !wasShown && this.showsOneFile) this.viewport.scrollTo({ file: current, item: HEADER }, 'top')
  }

  setFolded(files: ViewedFile[], isFolded: boolean): void {
    const { first } = this.viewport
    for (const file of files) file.isFolded = isFolded
    if (isFolded && first && files.includes(first.file)) this.viewport.scrollTo({ ...first, item: HEADER }, 'top')
    if (this.cursor?.file.isFolded) this.cursor = { file: this.cursor.file, item: HEADER }
  }

  change(file: ViewedFile, changes: Partial<OwnView>): void {
    file.own = { ...file.own, ...changes }
    this.update()
  }

  /** Resolves once the file shows its present diff, or why it cannot, or at the latest after `maxMs`. */
  load(file: ViewedFile, maxMs?: number): Promise<void> {
    if (this.loader.isCurrent(file)) return Promise.resolve()
    const loading = this.loader.waitFor(file, maxMs)
    this.update()
    return loading
  }

  async loadBeforeSwitch(files: ViewedFile[]): Promise<void> {
    await Promise.all(files.map((file) => this.load(file, MAX_SWITCH_MS)))
  }

  receive(file: ViewedFile, { loaded, topShift, cursorShift }: Arrival): void {
    const before = file.loaded
    before?.rows.release()
    file.loaded = loaded
    if (before && digestOf(before) !== digestOf(loaded)) file.picks = NO_PICKS
    if (before && !hasSameRows(before, loaded)) {
      file.heights.forgetRows()
      file.overflow = 0
    }
    this.viewport.followRows(file, topShift, before !== null && isRefresh(before, loaded))
    if (this.cursor?.file === file && this.cursor.item >= FIRST_ROW) {
      const item = Math.min(Math.max(FIRST_ROW, this.cursor.item + cursorShift), BODY + loaded.rows.count)
      this.cursor = { ...this.cursor, item }
    }
  }

  onScroll(scroller: HTMLElement): void {
    const { viewport } = this
    const moved = viewport.readScroll(scroller)
    if (moved === 0) return
    if (moved > viewport.height) this.noteJump()
    const drawn = viewport.slices
    viewport.layOut(this.shown)
    this.position.followScroll()
    // The browser runs the frame's callbacks after its scroll events, so this is still drawn in the same frame.
    if (viewport.needsOther(drawn)) this.updateSoon()
    else this.screen?.place()
  }

  /** While the scroll bar is dragged, files pass faster than they can be read, and nothing beyond the edges is seen. */
  private noteJump(): void {
    this.viewport.isJumping = true
    clearTimeout(this.jumpTimer)
    this.jumpTimer = setTimeout(() => {
      this.viewport.isJumping = false
      this.updateSoon()
    }, JUMP_MS)
  }

  /** For scrolls and answers, of which many come in a row: they share one render, before the next paint. */
  updateSoon(): void {
    this.layOutAndLoad()
    this.frame ||= requestAnimationFrame(() => this.update())
  }

  update(): void {
    cancelAnimationFrame(this.frame)
    this.frame = 0
    this.layOutAndLoad()
    this.version++
    this.listeners.forEach((listener) => listener())
    this.tellCursor()
  }

  dispose(): void {
    this.isDisposed = true
    this.position.dispose()
    this.loader.dispose()
  }

  private layOutAndLoad(): void {
    if (this.isDisposed) return
    const { viewport, loader } = this
    viewport.layOut(this.shown)
    if (this.followReplaceBody()) viewport.layOut(this.shown)
    const near = [...viewport.visible, ...viewport.slices].map(({ file }) => file)
    const inView = near.filter((file) => !file.isFolded && (file.loaded || !viewport.isJumping))
    // Picked lines have buttons wherever their file is, so it must not go out of date.
    loader.want([...inView, ...this.files.filter((file) => file.picks.size > 0)])
    if (!viewport.isJumping) for (const slice of viewport.slices) loader.wantRows(slice)
  }

  /** A file is folded or unfolded whenever the answer to whether it starts folded changes. */
  private followStartsFolded(): void {
    for (const file of this.files) {
      const isFolded = !this.showsOneFile && (file.file.isGenerated || this.props.startsFolded?.(file.file) === true)
      if (isFolded !== file.startedFolded || (this.showsOneFile && file.isFolded)) this.setFolded([file], isFolded)
      file.startedFolded = isFolded
    }
  }

  /** True if that has changed a file's items. */
  private followReplaceBody(): boolean {
    let hasChanged = false
    for (const { file } of [...this.viewport.slices, ...this.heldSpots()]) {
      const isReplaced = Boolean(this.props.replaceBody?.(file.file, file.loaded?.diff))
      if (isReplaced === file.isReplaced) continue
      hasChanged = true
      file.isReplaced = isReplaced
      if (isReplaced) this.setFolded([file], false)
      if (isReplaced) this.viewport.scrollTo({ file, item: HEADER }, 'top')
      else if (this.cursor?.file === file) this.viewport.scrollTo(this.cursor, 'middle')
    }
    return hasChanged
  }

  private tellCursor(): void {
    const at = this.cursor && lineAt(this.cursor)
    if (this.isDisposed || at?.line === this.toldCursor?.line) return
    this.toldCursor = at
    this.props.onCursor?.(at)
  }
}
