import { Ellipsis } from 'lucide-react'
import { visible } from '../../../shared/util/bytes'
import { formatPerson } from '../../../shared/features/review/mail'
import { VERDICTS, type Verdict } from '../../../shared/features/review/notes'
import { roundsBeside } from '../../../shared/features/review/rounds'
import type { FileRow, MailDetail } from '../../../shared/features/review/views'
import { formatTime } from '../../../shared/util/time'
import { Button } from '../../ui/Button'
import { Menu } from '../../actions/menus/Menu'
import { askToApply } from './ApplyDialog'
import { giveVerdict, mailChoices } from './choices'
import { KEY_HELP, VERDICT_KEYS } from './keys'
import { VERDICT_ICONS } from './marks'
import { MessageView } from './MessageView'
import { PatchDiff } from './PatchDiff'
import { RoundBar } from './RoundBar'
import { RoundComparison } from './RoundComparison'
import { partsFor } from './slots'
import { reviewOf, useReview } from './store'
import { useSelectedSeries, useInbox } from './queries'

function Header({ detail: { key, subject, author, time, source } }: { detail: MailDetail }) {
  const verdict = useReview((state) => reviewOf(state, key).verdict)
  const series = useSelectedSeries()
  const { Buttons } = partsFor(series)
  const title = series?.commits && series.coverKey === key ? series.title : subject
  return (
    <header className="mail-header">
      <h2 className="selectable">{visible(title)}</h2>
      <p className="muted truncate" title={visible(source)}>
        {[author.email ? visible(formatPerson(author)) : visible(source), time > 0 && formatTime(time)]
          .filter(Boolean)
          .join(' · ')}
      </p>
      <div className="toolbar">
        <div className="toolbar verdicts" role="group" aria-label="Verdict">
          {(Object.keys(VERDICTS) as Verdict[]).map((each) => (
            <Button
              key={each}
              small
              className={each}
              icon={VERDICT_ICONS[each]}
              aria-label={VERDICTS[each]}
              title={`${VERDICTS[each]} (${VERDICT_KEYS[each].toUpperCase()})`}
              aria-pressed={verdict === each}
              onClick={() => giveVerdict(key, each)}
            >
              <span>{VERDICTS[each]}</span>
            </Button>
          ))}
        </div>
        <span className="spacer" />
        {series && Buttons ? (
          <Buttons series={series} />
        ) : (
          <Button
            small
            look="primary"
            title="Shift+A"
            disabled={!series?.patches.some(({ damage }) => !damage)}
            onClick={() => askToApply()}
          >
            Apply…
          </Button>
        )}
        <Menu trigger={<Button small icon={Ellipsis} label="More for this patch" />} groups={mailChoices} />
      </div>
      {series && <RoundBar series={series} />}
    </header>
  )
}

interface Props {
  detail: MailDetail
  /** The pathspec, and the files that it lets through. */
  elements: string[]
  files: FileRow[]
}

export function MailPane({ detail, elements, files }: Props) {
  const showsFiles = useReview((state) => files.some(({ path }) => path === state.file))
  const series = useSelectedSeries()
  const comparedWith = useReview((state) => state.comparedWith)
  const rows = useInbox()?.series ?? []
  const [older, newer] = series
    ? roundsBeside(rows, series).filter(({ id }) => id === series.id || id === comparedWith)
    : []
  const { LineNotes } = partsFor(series?.coverKey === detail.key ? series : undefined)
  return (
    <section className="pane mail-pane" aria-label="Patch">
      <Header detail={detail} />
      {older && newer ? (
        <RoundComparison {...{ older, newer, elements }} />
      ) : showsFiles && series && LineNotes ? (
        <LineNotes series={series}>
          {(notes) => <PatchDiff key={detail.key} {...{ detail, elements, notes }} />}
        </LineNotes>
      ) : showsFiles ? (
        <PatchDiff key={detail.key} {...{ detail, elements }} />
      ) : (
        <MessageView key={detail.key} detail={detail} />
      )}
      <ul className="key-help muted" aria-label="Keys">
        {Object.entries(KEY_HELP).map(([what, keys]) => (
          <li key={what}>
            {keys.map((key) => (
              <kbd key={key}>{key.length === 1 ? key.toUpperCase() : key}</kbd>
            ))}{' '}
            {what}
          </li>
        ))}
      </ul>
    </section>
  )
}
