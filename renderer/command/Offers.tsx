import { useCallback } from 'react'
import type { Offer } from '../../shared/plan'
import { api } from '../api'
import { attempt, useApp } from '../frame/store'
import { Button } from '../ui/Button'
import { CommandText } from '../ui/CommandText'
import { useAnswer } from '../ui/useAnswer'
import { takeOffer } from './perform'

function OfferRow({ offer }: { offer: Offer }) {
  const shell = useApp((state) => state.settings.shell)
  const { value: text } = useAnswer(useCallback(() => api.planText(offer.action, shell), [offer, shell]))
  return (
    <li className="toolbar">
      <Button small onClick={() => attempt(takeOffer(offer))}>
        {offer.label}
      </Button>
      <span className="truncate">{text && <CommandText text={text} />}</span>
    </li>
  )
}

/** The ways out of a refusal, each beside its command. */
export function Offers({ offers }: { offers: Offer[] }) {
  return (
    offers.length > 0 && (
      <ul className="offers" aria-label="Ways out">
        {offers.map((offer) => (
          <OfferRow key={offer.label} offer={offer} />
        ))}
      </ul>
    )
  )
}
