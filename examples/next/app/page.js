import { Answers } from '../workers/answers';

export default function AppRouterPage() {
  return <Answers title="Workers under the App Router" />;
}
