/** What a whole device must do on any broker. `startBroker` takes a port. */
import { expect, test } from 'vitest';
import {
  askDevice,
  command,
  deviceFolder,
  has,
  HEATER,
  operator,
  runHere,
  until,
} from '../../support/device.js';
import { listen } from '../../support/mqtt.js';

const shed = (keys) => command('shed', { durationS: 600, ...keys });

export function networkCases(startBroker) {
  async function online(keys = {}) {
    const broker = await startBroker();
    const { url } = broker;
    const them = await operator(url);
    const cwd = deviceFolder({ mqtt: { url, telemetry: '1s' }, ...keys });
    const device = await runHere(cwd);
    await them.state({ on: true });
    return { broker, url, them, cwd, device };
  }

  async function expectResponse({ pins }) {
    pins.mainsHz = 49.6;
    await until(() => pins.level === 0);
    pins.mainsHz = 50;
    await until(() => pins.level > 0);
  }

  test('it reports, obeys the fleet and its owner, and says goodbye', async () => {
    const { them, device } = await online();
    expect(await them.state({ frequencyHz: 50 })).toMatchObject({
      ...{ powerW: 3000, mode: 'normal', fault: null, alarms: [] },
      tankC: expect.closeTo(48, 0),
    });
    expect((await them.send(shed(), 'fleet')).accepted).toBe(true);
    await them.state({ mode: 'shed-command', powerW: 0 });
    await them.send(command('opt-out', { durationS: 600 }), 'owner');
    await them.state({ operatingState: 'running-opted-out' });
    expect((await them.send(shed())).reason).toBe('opted-out');
    await device.stop();
    await them.seen(has({ text: 'offline' }));
    expect(device.pins.level).toBe(0);
  });

  test('bad commands change nothing and crash nothing', async () => {
    const { them } = await online();
    const used = command('end');
    await them.send(used);
    const unreadable = [
      ...[
        '',
        '{',
        'null',
        '[]',
        '['.repeat(4000),
        Buffer.from([0xff, 0, 0xc3]),
      ],
      JSON.stringify(shed({ id: 7 })),
      JSON.stringify(shed()) + ' '.repeat(5000),
    ];
    for (const payload of unreadable) {
      them.client.publish(`${HEATER}/command`, payload);
      them.client.publish(`${HEATER}/owner`, payload);
    }
    const refused = [
      ['malformed', shed({ durationS: -1 })],
      ['malformed', shed({ durationS: '600' })],
      ['malformed', shed({ startsIn: 60 })],
      ['malformed', shed({ expiresAt: undefined })],
      ['malformed', command('__proto__')],
      ['expired', shed({ expiresAt: '2020-01-01T00:00:00Z' })],
      ['repeated', shed({ id: used.id })],
      ['repeated', shed({ id: used.id }), 'fleet'],
      ['unauthorised', command('owner-off')],
      ['unauthorised', command('opt-out', { durationS: 60 }), 'fleet'],
      ['unauthorised', shed(), 'owner'],
    ];
    for (const [reason, message, leaf] of refused) {
      expect(await them.send(message, leaf)).toMatchObject({
        accepted: false,
        reason,
      });
    }
    await them.next(has({ topic: `${HEATER}/state` }), 2);
    const heard = (leaf) =>
      them.heard.filter(has({ topic: `${HEATER}/${leaf}` }));
    expect(heard('ack')).toHaveLength(refused.length + 1);
    expect(new Set(heard('state').map((it) => it.operatingState))).toEqual(
      new Set(['running-normal']),
    );
    expect(heard('status').map((it) => it.text)).toEqual(['online']);
  });

  test('frequency response and the owner go on with the broker down', async () => {
    const { broker, url, device, cwd } = await online();
    await broker.close();
    await device.logged(({ msg }) => msg === 'The broker is out of reach');
    await expectResponse(device);
    expect((await askDevice(cwd, '--off')).mode).toBe('owner-off');
    await startBroker(Number(new URL(url).port));
    await (await operator(url)).state({ mode: 'owner-off' });
    const failures = device.lines.filter(
      has({ reason: 'nothing is listening there' }),
    );
    expect(failures).toHaveLength(1);
  });

  test('a retained shed, overridden locally, does not come back on reconnecting', async () => {
    const { them, cwd, device } = await online();
    const message = shed();
    await them.send(message, 'command', { retain: true, qos: 1 });
    await them.state({ on: false });
    await askDevice(cwd, '--opt-out', '1h');
    // So that it is not the opt-out that refuses it.
    expect(await askDevice(cwd, '--opt-in')).toMatchObject({
      on: true,
      optedOut: false,
    });
    await device.stop();
    const replayed = them.next(has({ id: message.id }));
    await runHere(cwd);
    expect((await replayed)[0].reason).toBe('retained');
    expect((await them.send(message)).reason).toBe('repeated');
    const states = await them.next(has({ topic: `${HEATER}/state` }), 2);
    expect(states[1]).toMatchObject({
      on: true,
      operatingState: 'running-normal',
    });
  });

  test('two devices with one id back off, and both go on responding', async () => {
    const { url, device } = await online();
    const twin = await runHere(deviceFolder({ mqtt: { url } }));
    const losses = ({ lines }) =>
      lines.filter(({ msg }) => msg.includes('another heater have this id'));
    await until(() => losses(device).length >= 12 && losses(twin).length >= 12);
    for (const each of [device, twin]) {
      // The first wait is at most 40 ms, and a connection between resets nothing.
      const waitsMs = losses(each).map((line) => line.retryInMs);
      expect(Math.max(...waitsMs)).toBeGreaterThan(40);
      expect(Math.min(...waitsMs.slice(2))).toBeGreaterThanOrEqual(16);
      await expectResponse(each);
    }
  });

  test("Home Assistant's configs are retained, and sent again when it starts", async () => {
    const { url } = await online({ homeAssistant: true });
    const assistant = await listen(url, [
      'homeassistant/+/tankgrid_home_a/+/config',
    ]);
    await assistant.seenOn(9);
    const again = assistant.next(() => true, 9);
    assistant.client.publish('homeassistant/status', 'online');
    expect((await again).map(({ topic }) => topic)).toContain(
      'homeassistant/water_heater/tankgrid_home_a/heater/config',
    );
  });
}
