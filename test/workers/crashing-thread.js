export default function crash() {
  process.exit(7);
}
