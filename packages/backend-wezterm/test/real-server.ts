import { existsSync, readFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { eventually, type Sandbox } from '@spawn-ai/conformance';

const SET_CLIENT_ID = 40;
const SET_FOCUSED_PANE = 45;

// The cli does not show which tab is active, so the server's Lua answers that on request.
const config = (dir: string, socket: string, extra: string) => `
local wezterm = require 'wezterm'
local function answer_questions()
  while true do
    local question = io.open('${dir}/question')
    if question then
      question:close()
      pcall(function()
        local ids = {}
        for _, window in ipairs(wezterm.mux.all_windows()) do
          table.insert(ids, window:active_pane():pane_id())
        end
        local answer = io.open('${dir}/answer', 'w')
        answer:write('[', table.concat(ids, ','), ']')
        answer:close()
        os.remove('${dir}/question')
      end)
    end
    wezterm.sleep_ms(25)
  end
end
-- The server removes no dead pane until this handler has returned.
wezterm.on('mux-startup', function() wezterm.time.call_after(0.01, answer_questions) end)
return {
  check_for_updates = false,
  automatically_reload_config = false,
  unix_domains = { { name = 'test', socket_path = '${socket}' } },
  default_prog = { '/bin/sh' },
  ${extra}
}`;

const varint = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);
const text = (value: string) => [value.length, ...Buffer.from(value)];
const message = (kind: number, body: number[]) => Buffer.from([body.length + 2, 1, kind, ...body]);

/** A real `wezterm-mux-server`, and a client that reports a focused pane as an attached GUI does. */
export function realServer(sandbox: Sandbox, socket: string, extraConfig = '') {
  const file = sandbox.write('wezterm.lua', config(sandbox.dir, socket, extraConfig));
  let viewer: Socket | undefined;
  const attach = () => {
    const client = connect(socket).on('error', () => {});
    // Host, user, pid, epoch, id, no SSH agent, not a proxy.
    client.write(message(SET_CLIENT_ID, [...text('test'), ...text('test'), 1, 1, 1, 0, 0]));
    return client.resume();
  };
  return {
    env: { ...sandbox.env, WEZTERM_CONFIG_FILE: file },
    argv: ['wezterm-mux-server'],
    async view(pane: number) {
      if (!viewer || viewer.destroyed) viewer = attach();
      viewer.write(message(SET_FOCUSED_PANE, varint(pane)));
    },
    async activePanes(): Promise<number[]> {
      const question = sandbox.write('question', '');
      await eventually("the server's Lua to answer", () => !existsSync(question));
      return JSON.parse(readFileSync(`${sandbox.dir}/answer`, 'utf8'));
    },
  };
}
