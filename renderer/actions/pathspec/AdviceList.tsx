import { BellOff } from 'lucide-react'
import { displayPath, visible, type Bytes } from '../../../shared/util/bytes'
import { ADVICE_KINDS, type Advice } from '../../../shared/pathspec/advice/advice'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { Callout } from '../../ui/Callout'
import { changeSettings } from '../../data/settings'
import { notify } from '../../data/notices'

const MAX_SHOWN = 4

function Difference({ word, paths = [] }: { word: 'Gains' | 'Loses'; paths?: Bytes[] }) {
  if (paths.length === 0) return null
  return (
    <ul
      className={`difference mono ${word.toLowerCase()}`}
      aria-label={word}
      tabIndex={paths.length > 4 ? 0 : undefined}
    >
      {paths.map((path) => (
        <li key={path} className="truncate">
          {displayPath(path)}
        </li>
      ))}
    </ul>
  )
}

interface Props {
  advice: Advice[]
  /** Without it, no repairs are offered. */
  onRepair?: (element: string, replacements: string[]) => void
}

/** Shows the advice that the user has not switched off, warnings first. */
export function AdviceList({ advice, onRepair }: Props) {
  const mutedAdvice = useApp((state) => state.settings.mutedAdvice)
  const mute = ({ id }: Advice) => {
    changeSettings({ mutedAdvice: [...mutedAdvice, id] })
    notify('note', { message: `Switched off: ${ADVICE_KINDS[id]}.`, nextStep: 'Settings can switch it on again.' })
  }
  const shown = advice.filter(({ id }) => !mutedAdvice.includes(id)).sort((a, b) => b.level.localeCompare(a.level))
  const isAboutSeveral = new Set(shown.map(({ element }) => element)).size > 1

  return shown.slice(0, MAX_SHOWN).map((each) => {
    const { id, level, element, message, repair, gained, lost } = each
    const actions = (
      <>
        {repair && onRepair && (
          <Button small onClick={() => onRepair(element, repair.elements)}>
            {repair.label}
          </Button>
        )}
        <Button small icon={BellOff} label="Switch off this kind of advice" onClick={() => mute(each)} />
      </>
    )
    return (
      <Callout key={id + element + message} level={level} actions={actions}>
        {isAboutSeveral && element !== '' && id !== 'no-match' && <code>{visible(element)}: </code>}
        {message}
        {level === 'warning' && <Difference word="Gains" paths={gained} />}
        {level === 'warning' && <Difference word="Loses" paths={lost} />}
      </Callout>
    )
  })
}
