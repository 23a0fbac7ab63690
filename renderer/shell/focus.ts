/** Elements that have the focus only for a while. When one closes, the focus returns to where it was. */
const TEMPORARY = 'dialog, .popup, .command-bar, .notices, .drawer, .floating-sidebar'
const CONTROLS = 'button, input, select, textarea, [tabindex="0"]'
const STOPS = `[data-home], .virtual-list, :is(.result-pane, .drawer) .cm-content, .drawer .output, .verb-button, .notice button`

const canTakeFocus = (element: Element) => element.checkVisibility() && !element.matches(':disabled, [inert] *')

const usableIn = (scope: ParentNode, selector: string) =>
  [...scope.querySelectorAll<HTMLElement>(selector)].filter(canTakeFocus)

/** An element that had the focus, then its ancestors. They are recorded since a removed element has none. */
type FocusPath = HTMLElement[]

/** The list that held the lost element or has replaced it, or else the nearest element with `data-home`. */
function nextFocusFor([lost, ...ancestors]: FocusPath): HTMLElement | undefined {
  for (const scope of ancestors.filter(({ isConnected }) => isConnected)) {
    if (scope.matches('.virtual-list') && canTakeFocus(scope)) return scope
    const replacement = usableIn(scope, '.virtual-list, .cm-content').find(
      ({ ariaLabel }) => ariaLabel === lost!.ariaLabel,
    )
    const found = replacement ?? usableIn(scope, '[data-home]')[0]
    if (found) return found
  }
}

/**
 * Chromium drops the focus on the body when its element is removed or disabled, and the next key then does nothing.
 * This moves the focus to a nearby element instead.
 */
export function keepFocus(): void {
  let last: HTMLElement | undefined
  let settled: FocusPath = [document.body, document.documentElement]
  /** Has the focus only until the view's `data-home` element appears, or the user does something. */
  let placeholder: HTMLElement | undefined
  let isScheduled = false

  const isLost = () => {
    const active = document.activeElement
    return active === placeholder || ((active === document.body || active === last) && !(last && canTakeFocus(last)))
  }
  const restore = () => {
    isScheduled = false
    if (!isLost()) return
    const dialog = [...document.querySelectorAll('dialog[open]')].at(-1)
    if (dialog) return usableIn(dialog, CONTROLS)[0]?.focus()
    const [before] = settled
    const next = before !== document.body && canTakeFocus(before!) ? before : nextFocusFor(settled)
    if (next) return next.focus({ preventScroll: true })
    const view = document.querySelector('.view') ?? document.querySelector('main, .empty-state')
    const first = view && usableIn(view, CONTROLS)[0]
    if (!first) return
    const path = settled
    first.focus({ preventScroll: true })
    // A group of buttons passes the focus on to one of them.
    placeholder = document.activeElement as HTMLElement
    settled = path
  }

  document.addEventListener('focusin', (event) => {
    last = event.target as HTMLElement
    placeholder = undefined
    if (!last.closest(TEMPORARY)) settled = event.composedPath().filter((each) => each instanceof HTMLElement)
  })
  for (const type of ['keydown', 'pointerdown']) document.addEventListener(type, () => (placeholder = undefined), true)
  // In an animation frame, so that code which sets the focus on purpose runs first, and no layout is forced.
  const schedule = () => {
    if (!isScheduled) requestAnimationFrame(restore)
    isScheduled = true
  }
  new MutationObserver(schedule).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled', 'inert', 'open'],
  })
  schedule()
}

/** Goes round the window's lists and main fields, which is far shorter than going by Tab. */
export function focusNextPane(by: 1 | -1): void {
  const active = document.activeElement!
  const stops = usableIn(document, STOPS).filter((stop) => stop !== active)
  const side = by > 0 ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING
  if (by < 0) stops.reverse()
  const next = stops.find((stop) => active.compareDocumentPosition(stop) & side) ?? stops[0]
  next?.focus()
}
