import { showUnhandledErrors } from './shell/errors/unhandled'
import { Boundary } from './shell/errors/Boundary'
import './ui/styles/fonts.css'
import './ui/styles/tokens.css'
import './ui/styles/controls.css'
import { createRoot } from 'react-dom/client'
import { App } from './shell/App'
import { connect } from './shell/connect'

showUnhandledErrors()
createRoot(document.getElementById('root')!).render(
  <Boundary name="The window">
    <App />
  </Boundary>,
)
void connect()
