import { Answers } from '../workers/answers';

export default function PagesRouterPage() {
  return <Answers title="Workers under the Pages Router" />;
}
