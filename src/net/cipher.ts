// What clients do to each datagram that they send. It gives no secrecy. The table is as open.mp's RakNet has it.
const ENCODE = Buffer.from(
  [
    "2769fd87607d8302f23f7199a37c1b9d76302325c5829beb1efa464f98c93788",
    "18a268d6d722d1747a792ed26d480fb16297bc8b597f29b6b961bec8c1c640ef",
    "116aa5c73af44c136c2b1c54565553a8dc9c9a16ddb0f52dffde8a90fc95ec31",
    "85c20106db28d8eaa0da100ef02a6b21f186fb65e16ff6263339aebfd4e4e944",
    "753d63bdc07b9ea65c1fb2a4c48db3fe8f198c4d5e34ccf9b5f3f8a150049373",
    "e0bacb45351a49476e2f5112e24a72056670b8cd00e5bb2458eeb4808136a967",
    "5a4be8cacf9fe3acaa145b5f0a3b779209154e94ad176452d338430d0c073c1d",
    "afede708b703e68eab91893e2c9642d978dfd0575d84417ecef732c3d5200ba7",
  ].join(""),
  "hex",
);
const DECODE = Uint8Array.from(ENCODE, (_, byte) => ENCODE.indexOf(byte));
const CHECKSUM_MASK = 0xaa;

const maskOf = (serverPort: number): number => (serverPort ^ 0xcc) & 0xff;

export function encipher(plain: Uint8Array, serverPort: number): Uint8Array {
  const mask = maskOf(serverPort);
  const datagram = Buffer.allocUnsafe(plain.length + 1);
  let checksum = 0;
  for (let index = 0; index < plain.length; index++) {
    checksum ^= plain[index];
    datagram[index + 1] = ENCODE[plain[index]] ^ (index & 1 ? mask : 0);
  }
  datagram[0] = checksum & CHECKSUM_MASK;
  return datagram;
}

/** Writes the plain bytes to `plain`, and returns how many there are: 0 if the checksum is wrong or they do not fit. */
export function decipher(datagram: Uint8Array, serverPort: number, plain: Uint8Array): number {
  const mask = maskOf(serverPort);
  const length = datagram.length - 1;
  if (length < 1 || length > plain.length) return 0;
  let checksum = 0;
  for (let index = 0; index < length; index++) {
    const byte = DECODE[datagram[index + 1] ^ (index & 1 ? mask : 0)];
    plain[index] = byte;
    checksum ^= byte;
  }
  return (checksum & CHECKSUM_MASK) === datagram[0] ? length : 0;
}
