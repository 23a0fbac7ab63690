import { useCallback } from 'react'
import type { Action } from '../../../shared/model/action'
import { api } from '../../data/bridge'
import { attempt, useApp } from '../../data/app'
import { Button } from '../../ui/Button'
import { CommandText } from '../command-text/CommandText'
import { useAnswer } from '../../data/query/useQuery'

interface Way {
  label: string
  action?: Action
}

function OfferRow({ label, action, onTake }: Way & { onTake: () => void }) {
  const shell = useApp((state) => state.settings.shell)
  const { value: text } = useAnswer(useCallback(async () => action && api.planText(action, shell), [action, shell]))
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
export function Offers<Offered extends Way>({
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
