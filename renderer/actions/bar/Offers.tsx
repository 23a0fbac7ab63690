import type { Action } from '../../../shared/model/action'
import { useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { CommandText } from '../command-text/CommandText'
import { useQuery } from '../../data/query/useQuery'
import { attempt } from '../../data/notices'
import { callQuery } from '../../data/query/query'

const planTextQuery = callQuery('planText', { scope: 'repository' })

interface Suggestion {
  label: string
  action?: Action
}

function OfferRow({ label, action, onTake }: Suggestion & { onTake: () => void }) {
  const shell = useApp((state) => state.settings.shell)
  const { data: text } = useQuery(planTextQuery, action ? [action, shell] : null)
  return (
    <li className="toolbar">
      <Button small onClick={onTake}>
        {label}
      </Button>
      <span className="truncate">{text && <CommandText text={text} />}</span>
    </li>
  )
}

/** The options of a refusal or an error, each beside its command. */
export function Offers<Offered extends Suggestion>({
  offers,
  take,
}: {
  offers: Offered[]
  take: (offer: Offered) => Promise<void>
}) {
  return (
    offers.length > 0 && (
      <ul className="offers" aria-label="Suggested options">
        {offers.map((offer) => (
          <OfferRow key={offer.label} label={offer.label} action={offer.action} onTake={() => attempt(take(offer))} />
        ))}
      </ul>
    )
  )
}
