import { expect, test } from 'vitest';
import { mosquitto } from '../../support/broker.js';
import { start } from '../../support/cli.js';
import {
  deviceFolder,
  has,
  HEATER,
  operator,
  runHere,
  until,
} from '../../support/device.js';
import { listen } from '../../support/mqtt.js';
import { NO_BOARD } from '#device/host/service/device-state.js';
import { networkCases } from './network-cases.js';

networkCases(async (port) => {
  const { url, child, done } = await mosquitto({ port });
  return { url, close: () => (child.kill('SIGKILL'), done) };
});

/** With Jinja itself, and the two helpers that Home Assistant adds to it. */
async function render(templates, variables) {
  const script = `
import json, sys
from datetime import datetime, timedelta, timezone
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment as Environment
templates, variables = json.loads(sys.argv[1])
parse = Environment(undefined=StrictUndefined).from_string
utcnow = lambda: datetime.now(timezone.utc)
variables.update(utcnow=utcnow, timedelta=timedelta)
print(json.dumps({key: parse(it).render(variables) for key, it in templates.items()}))`;
  const args = ['-c', script, JSON.stringify([templates, variables])];
  const { code, stdout, stderr } = await start('python3', args).done;
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test("Home Assistant's templates read the state, and command as the owner", async () => {
  const { url } = await mosquitto();
  const them = await operator(url);
  const assistant = await listen(url, ['homeassistant/#']);
  const homeAssistant = { optOutFor: '2h' };
  const mqtt = { url, telemetry: '1s' };
  const device = await runHere(deviceFolder({ mqtt, homeAssistant }));
  await until(() => assistant.heard.length === 9);
  const entities = Object.fromEntries(
    assistant.heard.map((config) => [config.topic.split('/')[3], config]),
  );

  async function shown(state) {
    const templates = {};
    for (const [name, config] of Object.entries(entities)) {
      for (const [key, template] of Object.entries(config)) {
        if (!key.endsWith('_template') || key.includes('command')) continue;
        const topicKey = key
          .replace('value_', 'state_')
          .replace('_template', '_topic');
        expect(config[topicKey]).toBe(`${HEATER}/state`);
        const label = name === 'heater' ? key.replace('_template', '') : name;
        templates[label] = template;
      }
    }
    return render(templates, { value_json: state });
  }
  async function press(config, key, value) {
    expect(config[`${key}_topic`]).toBe(`${HEATER}/owner`);
    const templates = { text: config[`${key}_template`] };
    const { text } = await render(templates, { value });
    const ack = them.next(has({ id: JSON.parse(text).id }));
    assistant.client.publish(config[`${key}_topic`], text);
    expect((await ack)[0].accepted).toBe(true);
  }

  const state = await them.state({ on: true, frequencyHz: 50 });
  const sound = { ...state, tankC: 52.5, vsoc: 0.25, energyKwh: 1.5 };
  expect(await shown(sound)).toEqual({
    ...{
      mode_state: 'electric',
      current_temperature: '52.5',
      temperature_state: '60',
    },
    ...{ frequency: '50', power: '3000', energy: '1.5', vsoc: '25.0' },
    ...{ guard: 'normal', faults: 'ok', problem: 'OFF', opt_out: 'OFF' },
  });
  const lost = {
    ...state,
    ...NO_BOARD,
    alarms: ['state-unsaved'],
    ownerOff: true,
    optedOut: true,
  };
  expect(await shown(lost)).toMatchObject({
    ...{
      current_temperature: 'None',
      power: 'None',
      vsoc: 'None',
      frequency: 'None',
    },
    ...{ mode_state: 'off', opt_out: 'ON' },
    ...{ faults: 'no-board, state-unsaved', problem: 'ON' },
  });

  for (const [entity, key, value, effect] of [
    ['heater', 'mode_command', 'off', { mode: 'owner-off' }],
    ['heater', 'mode_command', 'electric', { on: true }],
    ['heater', 'power_command', 'OFF', { mode: 'owner-off' }],
    ['heater', 'power_command', 'ON', { on: true }],
    ['heater', 'temperature_command', 54.444444, { setPointC: 54.44 }],
    ['opt_out', 'command', 'ON', { optedOut: true }],
    ['opt_out', 'command', 'OFF', { optedOut: false }],
  ]) {
    await press(entities[entity], key, value);
    await them.state(effect);
  }
  await device.logged(has({ command: 'opt-out', durationS: 7200 }));
});
