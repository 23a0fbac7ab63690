import { expect, test } from 'vitest'
import { shareRoom } from './share-room'

const claim = (need, weight = 1, least = 30) => ({ need, weight, least })

test.for([
  ['a short pane leaves the rest to a long one', [claim(30), claim(900)], [30, 570]],
  ['long panes share equally', [claim(100), claim(400), claim(900)], [100, 250, 250]],
  ['or by their weights', [claim(Infinity, 60), claim(900, 40)], [360, 240]],
  ['the last takes what nobody needs', [claim(100), claim(30)], [100, 500]],
  ['a least size comes before the weights', [claim(900, 1, 200), claim(900, 9)], [200, 400]],
  ['and holds even without the room', [claim(900, 1, 500), claim(900, 1, 200)], [500, 200]],
])('%s', ([, claims, expected]) => expect(shareRoom(600, claims)).toEqual(expected))
