import { EventEmitter, once } from 'node:events';
import { connect, createServer } from 'node:net';
import mqtt from 'mqtt';
import { onTestFinished } from 'vitest';
import { HeaterConnection, startBroker } from '#broker/index.js';

export const ROOT = 'tankgrid/v1/emulated';
export const HOME = 'tankgrid/v1/home';
export const QUICK = { firstMs: 40, longestMs: 160, settledMs: 60_000 };

export async function testBroker() {
  const broker = await startBroker();
  onTestFinished(broker.close);
  return broker;
}

/** A heater's connection that keeps its commands. `next` awaits an event. */
export function testHeater(url, options = {}) {
  const events = new EventEmitter();
  const commands = [];
  const connection = new HeaterConnection({
    url,
    fleet: 'home',
    id: 'a',
    seed: 1,
    backOff: QUICK,
    onCommand: ({ payload, retained }, channel) => {
      commands.push({ channel, text: payload.toString(), retained });
      events.emit('command', commands.at(-1));
    },
    onMessage: (message) => events.emit('message', message),
    onConnect: (refused) => events.emit('connect', refused),
    onOutage: (outage) => events.emit('outage', outage),
    ...options,
  });
  onTestFinished(() => connection.close());
  const next = async (name) => (await once(events, name))[0];
  return { connection, commands, events, next };
}

/** A JSON object's keys, or else the payload as `text`. */
function fieldsOf(payload) {
  const text = payload.toString();
  try {
    return text.startsWith('{') ? JSON.parse(text) : { text };
  } catch {
    return { text };
  }
}

/** An ordinary MQTT client that keeps what it hears. */
export async function listen(url, filters, options = {}) {
  const settings = { reconnectPeriod: 0, ...options };
  const client = await mqtt.connectAsync(url, settings, false);
  onTestFinished(() => void client.end(true));
  client.on('error', () => undefined);
  const heard = [];
  const waiting = new Set();
  client.on('message', (topic, payload) => {
    const message = { topic, ...fieldsOf(payload) };
    heard.push(message);
    for (const look of waiting) look(message);
  });
  if (filters.length > 0) await client.subscribeAsync(filters);

  /** The next `count` messages that match. */
  const next = (matches, count = 1) =>
    new Promise((resolve) => {
      const found = [];
      waiting.add(function look(message) {
        if (matches(message)) found.push(message);
        if (found.length < count) return;
        waiting.delete(look);
        resolve(found);
      });
    });
  /** The first message that matches, be it past or to come. */
  const seen = async (matches) =>
    heard.find(matches) ?? (await next(matches))[0];
  /** Topics, not messages: a retained one may also arrive live. */
  const seenOn = (topics) =>
    seen(() => new Set(heard.map(({ topic }) => topic)).size >= topics);
  return { client, heard, next, seen, seenOn };
}

/** A TCP server on loopback; `serve` gets each connection and its number. */
export async function tcpServer(serve) {
  const sockets = [];
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => undefined);
    serve(socket, sockets.push(socket) - 1);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  onTestFinished(close);
  return { url: `mqtt://127.0.0.1:${server.address().port}`, close };
}

/** A wire to the broker, on which one connection can be made to go silent. */
export async function wireTo(brokerUrl) {
  const silence = [];
  const ends = [];
  let isFrozen = false;
  const { url } = await tcpServer((near, number) => {
    if (isFrozen) return;
    const { port } = new URL(brokerUrl);
    const far = connect({ host: '127.0.0.1', port, noDelay: true });
    far.on('error', () => undefined);
    near.on('close', () => far.destroy());
    far.on('close', () => near.destroy());
    ends.push(near);
    near.pipe(far).pipe(near);
    silence[number] = () => void (near.unpipe(far), far.unpipe(near));
  });
  const cut = () => ends.splice(0).forEach((end) => end.destroy());
  /** For good, so that connecting again is no way round. */
  const freeze = () => {
    isFrozen = true;
    silence.forEach((it) => it());
  };
  return { url, cut, freeze, silence: (number) => silence[number]() };
}
