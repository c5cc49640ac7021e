import { type InPaneCommands, quoteShell } from '@spawn-ai/core';
import { OLDEST } from './version.js';

// sh cannot reach a socket, and kitty's own Python is the one client that every version has. This
// takes a fifth of the time of `kitty @` on 0.26. Arguments: the command, and the extent of text.
const CLIENT = String.raw`import json, os, socket, sys
kind, _, address = os.environ["KITTY_LISTEN_ON"].partition(":")
if kind == "unix":
    peer = socket.socket(socket.AF_UNIX)
    peer.settimeout(3)
    peer.connect("\0" + address[1:] if address[0] == "@" else address)
else:
    peer = socket.create_connection(address.rsplit(":", 1), 3)
payload = {"match": "id:" + os.environ["KITTY_WINDOW_ID"], "extent": sys.argv[-1]}
message = json.dumps({"cmd": sys.argv[-2], "version": [${OLDEST}], "payload": payload})
peer.sendall(b"\x1bP@kitty-cmd" + message.encode() + b"\x1b\\")
reply = bytearray()
while not reply.endswith(b"\x1b\\"):
    reply += peer.recv(1 << 20) or sys.exit(1)
sys.stdout.buffer.write(json.loads(reply[12:-2]).get("data", "").encode())
sys.stdout.flush()`;

/** What sh runs inside one of our windows. */
export function inPaneCommands(program: string): InPaneCommands {
  const client = `${quoteShell(program)} +runpy ${quoteShell(CLIENT)}`;
  return {
    screen: `${client} get-text screen`,
    scrollback: `${client} get-text all`,
    // kitty keeps a window while any process, such as one left by nohup, has its terminal open.
    close: `${client} close-window none`,
    showActivity: 'set_user_var spawn_ai_activity',
  };
}
