// The solver in a plain browser.
import { serve } from '../../core/service/serve';

serve({
  post: (message) => self.postMessage(message),
  listen: (listener) => self.addEventListener('message', (event) => listener(event.data)),
});
