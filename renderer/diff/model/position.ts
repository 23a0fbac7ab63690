import type { LineAddress } from '../../../shared/diff/options'
import { api } from '../../data/bridge'
import { attempt } from '../../data/notices'
import type { DiffViewerProps } from '../props'
import { FIRST_ROW, HEADER } from '../scroll/heights'
import type { Alignment } from '../scroll/viewport'
import { lineAt, type Spot, type ViewedFile } from './viewed-file'
import type { Viewer } from './viewer'

/** How long the view's list may take to answer `onCurrent` with a new `current`. */
const MAX_ECHO_MS = 1500
/** The list follows a scroll at this pace, not at each frame. */
const FOLLOW_MS = 100

/** Which file is the current one, and the ways to go to another place. It keeps the view's list in step. */
export class Position {
  current: ViewedFile | null = null
  private props: Pick<DiffViewerProps, 'current' | 'reveal'> = {}
  /** Where the view has asked to go. It waits for a list that has the file. */
  private pending: { file: string; line?: LineAddress; isReveal: boolean } | null = null
  /** The files that the view was told of, and that may still come back as `current`. */
  private told: { key: string; time: number }[] = []
  private turn = 0
  private followTimer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly viewer: Viewer) {}

  /** Starts a move that takes time. The function tells whether the user has gone elsewhere since. */
  begin(): () => boolean {
    const turn = ++this.turn
    return () => turn !== this.turn
  }

  followProps(): void {
    const before = this.props
    const { current, reveal } = (this.props = this.viewer.props)
    if (reveal && reveal !== before.reveal) this.pending = { ...reveal, isReveal: true }
    else if (typeof current === 'string' && current !== before.current && !this.isEcho(current)) {
      if (this.pending?.file !== current) this.pending = { file: current, isReveal: false }
    }
    this.goToPending()
  }

  followList(isSameSubject: boolean): void {
    const { viewer } = this
    const named = viewer.fileOf(viewer.props.current)
    const kept = this.current && viewer.fileOf(this.current.file.key) === this.current ? this.current : null
    const inItsPlace = isSameSubject ? viewer.files[Math.min(this.current?.index ?? 0, viewer.files.length - 1)] : null
    const isFirstOfList = viewer.shown.length === 0 || !isSameSubject
    this.current = kept ?? named ?? inItsPlace ?? viewer.files[0] ?? null
    viewer.arrange()
    if (isFirstOfList && this.current) viewer.viewport.scrollTo({ file: this.current, item: HEADER }, 'top')
    this.goToPending()
  }

  followScroll(): void {
    this.begin()
    this.pending = null
    const { first } = this.viewer.viewport
    if (!first || first.file === this.current) return
    this.current = first.file
    this.followTimer ??= setTimeout(() => this.tellCurrent(), FOLLOW_MS)
  }

  dispose(): void {
    this.stopFollowing()
  }

  /** Puts the cursor on an item, and with an alignment scrolls to it. */
  moveTo(spot: Spot, alignment: Alignment | null, byUser = true): void {
    const { viewer } = this
    this.begin()
    this.setCurrent(spot.file, byUser)
    viewer.cursor = spot
    viewer.viewport.layOut(viewer.shown)
    if (alignment) viewer.viewport.scrollTo(spot, alignment)
    viewer.update()
  }

  async goToFile(file: ViewedFile, byUser = true): Promise<void> {
    const { viewer } = this
    const isOvertaken = this.begin()
    if (!viewer.shown.includes(file)) await viewer.loadBeforeSwitch([file])
    if (isOvertaken()) return
    if (byUser) return this.moveTo({ file, item: HEADER }, 'top')
    this.setCurrent(file, false)
    if (viewer.cursor?.file !== file) viewer.cursor = null
    viewer.viewport.scrollTo({ file, item: HEADER }, 'top')
    viewer.update()
  }

  /** Shows a line, in a folded file too, or among the unchanged lines that are hidden. Null if it could not. */
  async goToLine(file: ViewedFile, address: LineAddress, byUser = true): Promise<Spot | null> {
    const { viewer } = this
    const isOvertaken = this.begin()
    const findRow = async () => {
      await viewer.load(file)
      const { loaded } = file
      return loaded?.rows.count ? api.rowOfLine(loaded.target, loaded.view, loaded.layout, address) : -1
    }
    let row = await findRow()
    if (row < 0 && !isOvertaken() && file.loaded?.diff.canExpand && !file.loaded.view.expansion.wholeFile) {
      viewer.change(file, { wholeFile: true })
      row = await findRow()
    }
    await file.loaded?.rows.get(row)
    if (isOvertaken() || viewer.fileOf(file.file.key) !== file) return null
    file.isFolded = false
    const spot: Spot = {
      file,
      item: row < 0 ? HEADER : FIRST_ROW + row,
      side: address.side === 'old' ? 'left' : 'right',
    }
    this.moveTo(spot, row < 0 ? 'top' : 'middle', byUser)
    return lineAt(spot) && spot
  }

  private setCurrent(file: ViewedFile, byUser: boolean): void {
    const { viewer } = this
    if (byUser) this.pending = null
    else this.stopFollowing()
    if (file === this.current) return
    this.current = file
    if (viewer.showsOneFile) viewer.arrange()
    if (byUser) this.tellCurrent()
  }

  private stopFollowing(): void {
    clearTimeout(this.followTimer)
    this.followTimer = undefined
  }

  private tellCurrent(): void {
    const { viewer, current } = this
    this.stopFollowing()
    if (!current || !viewer.isOfPresentSubject) return
    this.told.push({ key: current.file.key, time: performance.now() })
    viewer.props.onCurrent?.(current.file, current.index)
  }

  private isEcho(key: string): boolean {
    const recent = this.told.filter(({ time }) => performance.now() - time < MAX_ECHO_MS)
    const at = recent.findIndex((told) => told.key === key)
    const isLate = key === this.told.at(-1)?.key && key === this.current?.file.key
    this.told = at < 0 ? [] : recent.slice(at + 1)
    return at >= 0 || isLate
  }

  private goToPending(): void {
    const { pending, viewer } = this
    const file = viewer.isOfPresentSubject ? viewer.fileOf(pending?.file) : undefined
    if (!pending || !file) return
    this.pending = null
    if (pending.line) return attempt(this.goToLine(file, pending.line, false))
    if (pending.isReveal) {
      file.isFolded = false
      viewer.cursor = { file, item: HEADER }
    }
    attempt(this.goToFile(file, false))
  }
}
