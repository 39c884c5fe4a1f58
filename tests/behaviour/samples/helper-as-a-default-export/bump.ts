export default function (score: { points: number }) {
  score.points += 10;
}
