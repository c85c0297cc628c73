import { expect, onTestFinished, test } from 'vitest';
import { startBroker } from '#broker/index.js';
import { lockedBroker } from '../../support/broker.js';
import { tempFolder } from '../../support/cli.js';
import {
  command,
  deviceFolder,
  operator,
  runHere,
  until,
} from '../../support/device.js';
import { networkCases } from './network-cases.js';

networkCases(async (port) => {
  const broker = await startBroker(port);
  onTestFinished(broker.close);
  return broker;
});

test("a heater's rights on a locked broker are all that it needs", async () => {
  const { url, passwords, as } = await lockedBroker();
  const login = (username) =>
    operator(url, { username, password: passwords[username] });
  const [desk, owner] = [await login('desk'), await login('smith')];
  const assistant = await as('smith', ['homeassistant/#']);
  const mqtt = { url, username: 'a', passwordFile: 'password' };
  const cwd = tempFolder({ password: `${passwords.a}\n` });
  const { lines } = await runHere(
    deviceFolder({ mqtt, homeAssistant: true }, cwd),
  );
  await until(() => assistant.heard.length === 9);
  expect(
    (await owner.send(command('opt-out', { durationS: 60 }), 'owner')).accepted,
  ).toBe(true);
  expect((await desk.send(command('shed', { durationS: 60 }))).reason).toBe(
    'opted-out',
  );
  expect(lines.filter(({ msg }) => msg.startsWith('The broker'))).toMatchObject(
    [{ msg: 'The broker is connected' }],
  );
  expect(JSON.stringify(lines)).not.toContain(passwords.a);
});
