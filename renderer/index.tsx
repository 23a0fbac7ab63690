// These come first, so that a feature's styles can override them.
import './ui/styles/fonts.css'
import './ui/styles/tokens.css'
import './ui/styles/controls.css'
import './shell/shell.css'
import { createRoot } from 'react-dom/client'
import { App } from './shell/App'
import { connect } from './shell/connect'
import { Boundary } from './shell/errors/Boundary'
import { showUnhandledErrors } from './shell/errors/unhandled'

showUnhandledErrors()
createRoot(document.getElementById('root')!).render(
  <Boundary name="The window">
    <App />
  </Boundary>,
)
void connect()
