// The solver's utility process. Its first message brings the port that leads to the window.
import { serve } from '../core/service/serve';

process.parentPort.once('message', ({ ports: [port] }) => {
  serve({
    post: (message) => port.postMessage(message),
    listen: (listener) => port.on('message', (event) => listener(event.data)),
  });
  port.start();
});
